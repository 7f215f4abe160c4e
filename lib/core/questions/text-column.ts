import { IdIndex } from '../../base/id-index';
import type { KeyOf } from '../../base/ids';
import { type Spans, valueAt, valuesAt } from './spans';

/** What V8 takes for a text beside its characters, and its place in the list and the index. */
const BYTES_A_VALUE = 48;

/** Numbers within a text count as numbers, so that `Grade 9` comes before `Grade 10`. */
export const compareTexts = new Intl.Collator('en', { numeric: true }).compare;

/** How many values are remembered by their spelling. A power of two. */
const RECENT = 16_384;

function placeOf(text: string, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return (hash ^ (hash >>> 14)) & (RECENT - 1);
}

function spells(value: string, text: string, start: number, end: number): boolean {
  if (value.length !== end - start) return false;
  for (let at = start; at < end; at++) if (value.charCodeAt(at - start) !== text.charCodeAt(at)) return false;
  return true;
}

/** One attribute of many objects. Each has the code of its value, and values that match as ids do share a code. */
export class TextColumn {
  readonly codes: Int32Array;
  private index: IdIndex;
  /** Codes by `placeOf` a spelling. Most values repeat, and are then known without being cut out of their page. */
  private readonly recent = new Int32Array(RECENT);
  private characters = 0;

  constructor(
    rows: number,
    private readonly keyOf: KeyOf,
  ) {
    this.codes = new Int32Array(rows);
    this.index = new IdIndex(rows + 1, keyOf);
    this.index.add('');
  }

  /** By code, in their first spelling. Code 0 is no value. */
  get values(): readonly string[] {
    return this.index.ids;
  }

  get bytes(): number {
    return (
      this.codes.byteLength +
      this.recent.byteLength +
      2 * this.characters +
      BYTES_A_VALUE * this.values.length
    );
  }

  codeOf(value: string): number | undefined {
    return this.index.get(value);
  }

  set(firstRow: number, spans: Spans): void {
    if (this.values.length > RECENT) this.codes.set(this.add(valuesAt(spans)), firstRow);
    else this.setRepeating(firstRow, spans);
  }

  private setRepeating(firstRow: number, spans: Spans): void {
    const { text, starts, ends } = spans;
    const { codes, recent, values } = this;
    const missed: { at: number[]; places: number[] } = { at: [], places: [] };
    for (let at = 0; at < starts.length; at++) {
      const place = placeOf(text, starts[at], ends[at]);
      const code = recent[place];
      if (spells(values[code], text, starts[at], ends[at])) codes[firstRow + at] = code;
      else {
        missed.at.push(at);
        missed.places.push(place);
      }
    }
    const found = this.add(missed.at.map((at) => valueAt(spans, at)));
    for (let miss = 0; miss < found.length; miss++) {
      codes[firstRow + missed.at[miss]] = found[miss];
      // A backslash means something else in a span.
      if (!values[found[miss]].includes('\\')) recent[missed.places[miss]] = found[miss];
    }
  }

  private add(texts: readonly string[]): Int32Array {
    const { ids } = this.index;
    const known = ids.length;
    const codes = this.index.addAll(texts);
    // A text that was cut out of a page would keep the whole page in memory, so the new ones are copied.
    for (const value of ['', ...ids.splice(known)].join('\0').split('\0').slice(1)) {
      ids.push(value);
      this.characters += value.length;
    }
    return codes;
  }

  /** Gives back the room that was kept in case every object had a value of its own. */
  finish(): void {
    const { values } = this;
    if (values.length > this.codes.length / 2) return;
    this.index = new IdIndex(values.length, this.keyOf);
    this.index.addAll(values);
  }
}
