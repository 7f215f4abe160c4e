import { IdIndex } from '../../base/id-index';
import type { KeyOf } from '../../base/ids';

/** What V8 takes for a text beside its characters, and its place in the list and the index. */
const BYTES_A_VALUE = 48;

/** Numbers within a text count as numbers, so that `Grade 9` comes before `Grade 10`. */
export const compareTexts = new Intl.Collator('en', { numeric: true }).compare;

/** One attribute of many objects. Each has the code of its value, and values that match as ids do share a code. */
export class TextColumn {
  readonly codes: Int32Array;
  private index: IdIndex;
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
    return this.codes.byteLength + 2 * this.characters + BYTES_A_VALUE * this.values.length;
  }

  codeOf(value: string): number | undefined {
    return this.index.get(value);
  }

  set(firstRow: number, texts: readonly string[]): void {
    const { ids } = this.index;
    const known = ids.length;
    this.codes.set(this.index.addAll(texts), firstRow);
    if (ids.length === known) return;
    // A text that was cut out of a page would keep the whole page in memory.
    for (const value of structuredClone(ids.splice(known))) {
      ids.push(value);
      this.characters += value.length;
    }
  }

  /** Gives back the room that was kept in case every object had a value of its own. */
  finish(): void {
    const { values } = this;
    if (values.length > this.codes.length / 2) return;
    this.index = new IdIndex(values.length, this.keyOf);
    this.index.addAll(values);
  }
}
