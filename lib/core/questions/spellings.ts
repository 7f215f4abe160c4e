import { IdIndex } from '../../base/id-index';
import type { KeyOf } from '../../base/ids';
import { type Spans, valueAt, valuesAt } from './spans';

/** What V8 takes for a text beside its characters, and its place in the list. */
const BYTES_A_TEXT = 40;

/** How many texts are remembered by their hash. A power of two. */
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

/** A text that was cut out of a page would keep the whole page in memory. */
const copied = (texts: readonly string[]): string[] => ['', ...texts].join('\0').split('\0').slice(1);

/**
 * Numbers the texts of one attribute. Those that match as ids do are one value, whose first spelling has the value's own
 * number, from 0 for no value. Its other spellings have numbers below 0. A number never changes, so the columns of
 * several revisions share this.
 */
export class Spellings {
  private index: IdIndex;
  private room = RECENT;
  private readonly others: { text: string; value: number }[] = [];
  private readonly otherNumbers = new Map<string, number>();
  /** Numbers by `placeOf` a text. Most texts repeat, and are then known without being cut out of their page. */
  private readonly recent = new Int32Array(RECENT);
  private characters = 0;

  /** Past a few values it makes room for `rows` of them at once, since growing hashes them all again. */
  constructor(
    private readonly rows: number,
    private readonly keyOf: KeyOf,
  ) {
    this.index = new IdIndex(this.room, keyOf);
    this.index.add('');
  }

  get valueCount(): number {
    return this.index.size;
  }

  get bytes(): number {
    return (
      this.recent.byteLength +
      16 * this.room +
      2 * this.characters +
      BYTES_A_TEXT * (this.valueCount + 2 * this.others.length)
    );
  }

  textAt(number: number): string {
    return number < 0 ? this.others[~number].text : this.index.ids[number];
  }

  valueAt(number: number): number {
    return number < 0 ? this.others[~number].value : number;
  }

  findValue(text: string): number | undefined {
    return this.index.get(text);
  }

  numbersOf(spans: Spans): Int32Array {
    return this.valueCount > RECENT ? this.add(valuesAt(spans)) : this.numbersOfRepeating(spans);
  }

  private numbersOfRepeating(spans: Spans): Int32Array {
    const { text, starts, ends } = spans;
    const { recent } = this;
    const numbers = new Int32Array(starts.length);
    const missed: { at: number[]; places: number[] } = { at: [], places: [] };
    for (let at = 0; at < starts.length; at++) {
      const place = placeOf(text, starts[at], ends[at]);
      if (spells(this.textAt(recent[place]), text, starts[at], ends[at])) numbers[at] = recent[place];
      else {
        missed.at.push(at);
        missed.places.push(place);
      }
    }
    const found = this.add(missed.at.map((at) => valueAt(spans, at)));
    for (let miss = 0; miss < found.length; miss++) {
      numbers[missed.at[miss]] = found[miss];
      // A backslash means something else in a span.
      if (!this.textAt(found[miss]).includes('\\')) recent[missed.places[miss]] = found[miss];
    }
    return numbers;
  }

  private add(texts: readonly string[]): Int32Array {
    this.makeRoomFor(this.valueCount + texts.length);
    const { ids } = this.index;
    const known = ids.length;
    const numbers = this.index.addAll(texts);
    for (let at = 0; at < texts.length; at++)
      if (texts[at] !== ids[numbers[at]]) numbers[at] = this.addOther(texts[at], numbers[at]);
    for (const text of copied(ids.splice(known))) {
      ids.push(text);
      this.characters += text.length;
    }
    return numbers;
  }

  private addOther(spelling: string, value: number): number {
    const known = this.otherNumbers.get(spelling);
    if (known !== undefined) return known;
    const [text] = copied([spelling]);
    const number = -this.others.push({ text, value });
    this.otherNumbers.set(text, number);
    this.characters += text.length;
    return number;
  }

  private makeRoomFor(values: number): void {
    if (values <= this.room) return;
    const { ids } = this.index;
    this.room = Math.max(this.rows + RECENT, 2 * values);
    this.index = new IdIndex(this.room, this.keyOf);
    this.index.addAll(ids);
  }
}
