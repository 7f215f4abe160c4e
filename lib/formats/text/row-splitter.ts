import { Refusal } from '../../base/refusal';
import { leadingSpaces } from '../cell';
import { MAX_ROW_BYTES } from '../limits';
import { rowTooLong } from '../over-limit';
import { unguardFormula } from './formula-guard';
import { LINE_ENDS, type OnRegularRow, readRegularRows } from './regular-rows';

/** Gets the first `count` of `cells`. The array is reused for the next row. */
export type OnRow = (cells: string[], count: number, line: number, allQuoted: boolean) => void;

export type Quote = '"' | "'";

const LF = 10;
const CR = 13;
const SPACE = 32;
const HASH = 35;
const APOSTROPHE = 39;
const EQUALS = 61;
const INCOMPLETE = -1;

function unguarded(cell: string): string {
  const first = cell === '' ? 0 : cell.charCodeAt(0);
  return first === APOSTROPHE || first === EQUALS ? unguardFormula(cell) : cell;
}

function unclosedQuote(line: number, within = ''): Refusal {
  return new Refusal(
    'unclosedQuote',
    `The quote that opens on line ${line} never closes${within}. Close it, or remove it.`,
  );
}

/**
 * Splits delimited text, pushed in pieces cut anywhere, into rows with their physical lines.
 * Papaparse reads a piece up to its first irregular row, and the rest is read here.
 * Beyond RFC 4180 that takes any mix of line ends, spaces around quotes, and quotes inside bare cells.
 */
export class RowSplitter {
  /** The line on which the next row starts. */
  line = 1;
  /** Cells such as `"Big" pipe`, which start with a quote but are not quoted. They stay as written. */
  readonly looseQuotes = { count: 0, firstLine: 0 };
  /** The cells of the row just handed over that are set in: a column and its indent, in turn. */
  readonly indents: number[] = [];
  private readonly delimiter: number;
  private readonly backslashQuoted: RegExp;
  private readonly cells: string[] = [];
  private pending = '';
  private openQuoteLine = 0;
  /** What `readQuoted` found: the cell's text, and the line ends within the row so far. */
  private value = '';
  private breaks = 0;

  /** With '' for a delimiter, each line is one cell. */
  constructor(
    private readonly mark: string,
    private readonly onRow: OnRow,
    private readonly quote: Quote = '"',
  ) {
    this.backslashQuoted = new RegExp(`${quote}((?:[^${quote}\\\\\\r\\n]|\\\\.)*)${quote}`, 'y');
    this.delimiter = mark === '' ? -1 : mark.charCodeAt(0);
  }

  /** Whether all text so far has been handed over as rows. */
  get isBetweenRows(): boolean {
    return this.pending === '';
  }

  /** With `endsLine`, the caller knows that the piece ends with a whole line end. */
  push(piece: string, endsLine = false): void {
    const text = this.pending + piece;
    // Only whole lines are read. A CR at the very end may yet be half of a CRLF.
    const cut = endsLine
      ? text.length
      : Math.max(text.lastIndexOf('\n'), text.includes('\r') ? text.slice(0, -1).lastIndexOf('\r') : -1) + 1;
    this.openQuoteLine = 0;
    this.pending = text.slice(this.readRows(text.slice(0, cut), false));
    if (this.pending.length <= MAX_ROW_BYTES + 1) return;
    if (this.openQuoteLine) throw unclosedQuote(this.openQuoteLine, ' within the limit of 1 MB a row');
    throw rowTooLong(this.line);
  }

  end(): void {
    // Old Windows tools end a file with Ctrl-Z.
    this.readRows(this.pending.endsWith('\x1a') ? this.pending.slice(0, -1) : this.pending, true);
    this.pending = '';
  }

  private readRows(text: string, last: boolean): number {
    const onRegularRow: OnRegularRow = (cells, breaks, allQuoted) => {
      for (let column = 0; column < cells.length; column++)
        cells[column] = this.trimmed(cells[column], column);
      this.endRow(cells, cells.length, allQuoted, breaks);
    };
    let at = this.quote === '"' ? readRegularRows(text, this.mark, onRegularRow) : 0;
    while (at < text.length) {
      const next = this.readRow(text, at, last);
      if (next === INCOMPLETE) break;
      at = next;
    }
    return at;
  }

  private trimmed(cell: string, column: number): string {
    const text = cell.trim();
    if (text.length < cell.length) this.indents.push(column, leadingSpaces(cell));
    return unguarded(text);
  }

  private endRow(cells: string[], count: number, allQuoted: boolean, breaks: number): void {
    this.onRow(cells, count, this.line, allQuoted);
    this.line += breaks + 1;
    if (this.indents.length > 0) this.indents.length = 0;
  }

  private readRow(text: string, start: number, last: boolean): number {
    const { cells, delimiter } = this;
    const isComment = text.charCodeAt(start) === HASH && text.charCodeAt(start + 1) === SPACE;
    let count = 0;
    let quotedCount = 0;
    let at = start;
    this.breaks = 0;
    this.indents.length = 0;
    for (;;) {
      const from = at;
      at = this.skipSpaces(text, at);
      const isQuoted = text[at] === this.quote;
      if (!isQuoted) at = this.cellEnd(text, at);
      else at = isComment ? this.readCommentCell(text, at) : this.readQuoted(text, at, last);
      if (at === INCOMPLETE) return INCOMPLETE;
      if (isQuoted) quotedCount++;
      cells[count] = this.trimmed(isQuoted ? this.value : text.slice(from, at), count);
      count++;
      if (at >= text.length || text.charCodeAt(at) !== delimiter) break;
      at++;
    }
    // A character takes at most three bytes, so most rows need no counting.
    if (
      at - start > MAX_ROW_BYTES / 3 &&
      new TextEncoder().encode(text.slice(start, at)).length > MAX_ROW_BYTES
    )
      throw rowTooLong(this.line);
    this.endRow(cells, count, quotedCount === count, this.breaks);
    return text.charCodeAt(at) === CR && text.charCodeAt(at + 1) === LF ? at + 2 : at + 1;
  }

  private skipSpaces(text: string, from: number): number {
    let at = from;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code !== SPACE && (code === this.delimiter || (code !== 9 && code !== 0xa0 && code !== 0xfeff)))
        break;
    }
    return at;
  }

  private cellEnd(text: string, from: number): number {
    const { delimiter } = this;
    let at = from;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === delimiter || code === LF || code === CR) break;
    }
    return at;
  }

  /** Where the cell ends if nothing but spaces stands between `from` and its end; else -1. */
  private endAfterQuote(text: string, from: number): number {
    const at = this.delimiter === SPACE ? from : this.skipSpaces(text, from);
    const code = text.charCodeAt(at);
    return at >= text.length || code === this.delimiter || code === LF || code === CR ? at : -1;
  }

  /** A quote in a comment must not swallow the lines below. */
  private readCommentCell(text: string, open: number): number {
    const end = this.cellEnd(text, open);
    this.value = text.slice(open, end).replace(/^"(.*)"\s*$/, '$1');
    return end;
  }

  private readQuoted(text: string, open: number, last: boolean): number {
    const { quote, backslashQuoted } = this;
    let close = text.indexOf(quote, open + 1);
    let doubled = false;
    while (close >= 0 && text[close + 1] === quote) {
      doubled = true;
      close = text.indexOf(quote, close + 2);
    }
    if (close < 0 && !last) {
      this.openQuoteLine = this.line + this.breaks;
      return INCOMPLETE;
    }
    const inner = close < 0 ? '' : text.slice(open + 1, close);
    const breaks = inner.includes('\n') || inner.includes('\r') ? (inner.match(LINE_ENDS)?.length ?? 0) : 0;
    const end = close < 0 ? -1 : this.endAfterQuote(text, close + 1);
    if (end >= 0) {
      this.value = doubled ? inner.replaceAll(quote + quote, quote) : inner;
      this.breaks += breaks;
      return end;
    }

    backslashQuoted.lastIndex = open;
    const escaped = backslashQuoted.exec(text);
    const escapedEnd = escaped ? this.endAfterQuote(text, backslashQuoted.lastIndex) : -1;
    if (escaped && escapedEnd >= 0) {
      this.value = escaped[1].replace(/\\(["'\\])/g, '$1');
      return escapedEnd;
    }
    // The next quote stands on a later line and ends no cell: it belongs to another cell.
    if (close < 0 || breaks > 0) throw unclosedQuote(this.line + this.breaks);

    const looseEnd = this.cellEnd(text, close);
    this.value = text.slice(open, looseEnd);
    // An inch mark within quotes: `"Pipe 5" long"`.
    if (/^"[^"]*"[^"]+"$|^'[^']*'[^']+'$/.test(this.value)) {
      this.value = this.value.slice(1, -1);
      return looseEnd;
    }
    this.looseQuotes.count++;
    this.looseQuotes.firstLine ||= this.line + this.breaks;
    return looseEnd;
  }
}
