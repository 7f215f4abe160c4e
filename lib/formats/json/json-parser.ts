import { type ParsedTokenInfo, Tokenizer, TokenType } from '@streamparser/json';
import { isRefusal, Refusal } from '../../base/refusal';
import type { Cell } from '../cell';
import type { CellCount } from '../cell-count';
import { exactNumber } from '../document/exact-number';
import { MAX_NESTING, MAX_TOKEN_LENGTH } from '../limits';
import { nestedTooDeep, tokenTooLong } from '../over-limit';

/** An array, or with `keys` an object. Unlike a plain object it keeps the order of its keys, and repeated ones. */
export type Branch = { line: number; keys?: readonly string[]; values: readonly Json[] };

/** `null` is a blank, and `true` and `false` are texts. */
export type Json = Cell | Branch;

export const isBranch = (value: Json): value is Branch => typeof value === 'object' && 'values' in value;

class ExactTokenizer extends Tokenizer {
  protected override parseNumber(text: string): number {
    // The tokenizer hands this on untouched.
    return text as unknown as number;
  }
}

const WORDS = new Map([
  [TokenType.TRUE, 'TRUE'],
  [TokenType.FALSE, 'FALSE'],
  [TokenType.NULL, ''],
]);

/** What a branch takes of the memory, in cells. */
const BRANCH_CELLS = 8;

/** Builds the values of JSON or JSON Lines, pushed in pieces, with the line on which each array and object starts. */
export class JsonParser {
  private readonly tokenizer = new ExactTokenizer({ separator: '\n' });
  private line = 1;
  private sinceToken = 0;
  private expected: 'value' | 'key' | 'colon' | 'comma' = 'value';
  /** The open branches. Their values so far lie at the end of `values`, from `start` on. */
  private readonly opened: { line: number; keys?: string[]; start: number }[] = [];
  private readonly values: Json[] = [];
  /** By depth, the keys of the last object. Most records have the same, and then share one list. */
  private readonly lastKeys: string[][] = [];

  constructor(private readonly cellCount: CellCount) {
    this.tokenizer.onToken = (token) => this.take(token);
  }

  push(text: string): void {
    if (this.sinceToken > MAX_TOKEN_LENGTH) throw tokenTooLong(this.line);
    this.sinceToken += text.length;
    try {
      this.tokenizer.write(text);
    } catch (error) {
      throw isRefusal(error) ? error : this.invalid('has a character that JSON does not allow there');
    }
  }

  /** One value, or one for each line of JSON Lines. */
  end(): Json[] {
    try {
      this.tokenizer.end();
    } catch (error) {
      throw isRefusal(error) ? error : this.invalid('is cut short within a value');
    }
    const open = this.opened.at(-1);
    if (open) throw this.invalid(`is cut short: the bracket that opens on line ${open.line} never closes`);
    return this.values;
  }

  private invalid(fault: string): Refusal {
    return new Refusal('damagedFile', `The JSON is not valid. Line ${this.line} ${fault}.`);
  }

  private take({ token, value }: ParsedTokenInfo): void {
    this.sinceToken = 0;
    const { expected } = this;
    const open = this.opened.at(-1);
    const isEmpty = open?.start === this.values.length && !open.keys?.length;
    const closing = open?.keys ? TokenType.RIGHT_BRACE : TokenType.RIGHT_BRACKET;
    if (token === TokenType.SEPARATOR) this.line++;
    else if (open && token === closing && (expected === 'comma' || isEmpty)) this.close();
    else if (expected === 'comma' && token === TokenType.COMMA) this.expected = open?.keys ? 'key' : 'value';
    else if (expected === 'colon' && token === TokenType.COLON) this.expected = 'value';
    else if (expected === 'key' && token === TokenType.STRING) {
      open?.keys?.push(value as string);
      this.expected = 'colon';
    } else if (expected !== 'value') throw this.invalid(`lacks a ${expected}`);
    else if (token === TokenType.STRING) this.add(value as string);
    else if (token === TokenType.NUMBER) this.add(exactNumber(String(value)));
    else if (token === TokenType.LEFT_BRACE) this.open([]);
    else if (token === TokenType.LEFT_BRACKET) this.open();
    else if (WORDS.has(token)) this.add(WORDS.get(token) as string);
    else throw this.invalid(`has "${value}" where a value belongs`);
  }

  private add(value: Json): void {
    this.cellCount.add(1);
    this.values.push(value);
    this.expected = this.opened.length > 0 ? 'comma' : 'value';
  }

  private open(keys?: string[]): void {
    if (this.opened.push({ line: this.line, keys, start: this.values.length }) > MAX_NESTING)
      throw nestedTooDeep(this.line);
    this.cellCount.add(BRANCH_CELLS);
    this.expected = keys ? 'key' : 'value';
  }

  private close(): void {
    const { opened, lastKeys } = this;
    const { line, keys, start } = opened.pop() as (typeof opened)[number];
    const last = lastKeys[opened.length];
    if (keys && !(last?.length === keys.length && keys.every((key, at) => key === last[at])))
      lastKeys[opened.length] = keys;
    this.add({ line, keys: keys && lastKeys[opened.length], values: this.values.splice(start) });
  }
}
