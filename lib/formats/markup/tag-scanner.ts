import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { MAX_NESTING, MAX_TOKEN_LENGTH } from '../limits';
import { nestedTooDeep, tokenTooLong } from '../over-limit';

export type Attributes = Record<string, string | undefined>;

/** Names are in small letters in HTML, and without their namespace prefix in XML. */
export type TagHandler = {
  /** `<a/>` is closed at once. */
  open(name: string, attributes: Attributes): void;
  close(name: string): void;
  /** One text may come in several pieces. */
  text(text: string): void;
  comment?(text: string): void;
};

function lineEnds(text: string, end: number): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/**
 * The tags of a text that is pushed in pieces. It fetches nothing, and knows only the standard entities.
 * XML must close its tags in order. htmlparser2's `Parser` would mend that in silence, so only its tokenizer is used.
 */
export class TagScanner {
  private readonly tokenizer: Tokenizer;
  /** The text from the place `offset` on. The tokenizer gives places only, and is through with all before `done`. */
  private held = '';
  private offset = 0;
  private done = 0;
  private endsInReturn = false;
  private earlierLines = 0;
  /** The XML tags that are open. */
  private readonly opened: string[] = [];

  constructor(language: 'html' | 'xml', handler: TagHandler) {
    const xmlMode = language === 'xml';
    this.tokenizer = new Tokenizer({ xmlMode, recognizeSelfClosing: true }, this.callbacks(xmlMode, handler));
  }

  /** The line that has been reached. It is counted when asked for, which suits a message. */
  get line(): number {
    return this.earlierLines + lineEnds(this.held, this.done - this.offset) + 1;
  }

  push(piece: string): void {
    if (piece === '') return;
    const rest = this.endsInReturn && piece[0] === '\n' ? piece.slice(1) : piece;
    this.endsInReturn = piece.endsWith('\r');
    const text = rest.includes('\r') ? rest.replace(/\r\n?/g, '\n') : rest;
    if (this.done > this.offset) {
      this.earlierLines = this.line - 1;
      this.held = this.held.slice(this.done - this.offset);
      this.offset = this.done;
    }
    if (this.held.length > MAX_TOKEN_LENGTH) throw tokenTooLong(this.line);
    this.held += text;
    this.tokenizer.write(text);
  }

  end(): void {
    this.tokenizer.end();
    if (this.opened.length > 0) throw this.damaged(`ends within ${quoted(this.opened.at(-1) as string)}`);
  }

  private damaged(fault: string): Refusal {
    return new Refusal(
      'damagedFile',
      `The file is damaged or cut short: its XML ${fault}, on line ${this.line}. Copy or export it again.`,
    );
  }

  private take(start: number, end: number): string {
    this.done = end;
    return this.held.slice(start - this.offset, end - this.offset);
  }

  private callbacks(isXml: boolean, handler: TagHandler): TokenizerCallbacks {
    let [tag, attribute, value, tagStart] = ['', '', '', 0];
    let attributes: Attributes = {};
    const nameOf = (name: string): string => (isXml ? name.slice(name.indexOf(':') + 1) : name.toLowerCase());
    const takeInTag = (start: number, end: number): string => {
      if (end - tagStart > MAX_TOKEN_LENGTH) throw tokenTooLong(this.line);
      return this.take(start, end);
    };
    return {
      onopentagname: (start, end) => {
        tag = nameOf(this.take(start, end));
        tagStart = start;
        attributes = {};
      },
      onattribname: (start, end) => {
        const name = takeInTag(start, end);
        // Without its prefix, `xmlns:r` would pass for the attribute `r`.
        attribute = name.startsWith('xmlns:') ? name : nameOf(name);
        value = '';
      },
      onattribdata: (start, end) => {
        value += takeInTag(start, end);
      },
      onattribentity: (code) => {
        value += String.fromCodePoint(code);
      },
      onattribend: () => {
        attributes[attribute] ??= value;
      },
      onopentagend: () => {
        if (isXml && this.opened.push(tag) > MAX_NESTING) throw nestedTooDeep(this.line);
        handler.open(tag, attributes);
      },
      onselfclosingtag: () => {
        handler.open(tag, attributes);
        // A browser takes `<td/>` for a start tag.
        if (isXml || !/^t[drh]$|^table$/.test(tag)) handler.close(tag);
      },
      onclosetag: (start, end) => {
        const name = nameOf(this.take(start, end));
        if (isXml && this.opened.pop() !== name) throw this.damaged(`closes ${quoted(name)} out of turn`);
        handler.close(name);
      },
      // A text that ends within a tag is reported from the place -1.
      ontext: (start, end) => start >= 0 && handler.text(this.take(start, end)),
      ontextentity: (code, end) => {
        this.done = end;
        handler.text(String.fromCodePoint(code));
      },
      oncdata: (start, end, closing) => handler.text(this.take(start, end - closing)),
      oncomment: (start, end, closing) => {
        const text = this.take(start, end - closing);
        handler.comment?.(text);
      },
      ondeclaration: (start, end) => {
        // Left as written, its entities would pass for values.
        if (/(?:^|<!)ENTITY\s/.test(this.take(start, end)))
          throw new Refusal(
            'unknownFormat',
            `The file defines an entity on line ${this.line}, which Tallytree does not expand. Save its table as CSV or xlsx.`,
          );
      },
      onprocessinginstruction: (start, end) => this.take(start, end),
      onend: () => {},
    };
  }
}
