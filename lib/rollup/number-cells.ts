import { MAX_DECIMALS } from '../base/limits';
import { splitValue, TO_BILLIONTHS } from '../core/model/exact-sums';
import { ROUNDS_UP_FROM } from '../core/rows/numbers/parse-number';
import { type Meaning, type ReadNumber, shapeMeaning } from './shape-meaning';

/** A node takes a kilobyte. */
const MOST_NODES = 2048;
/** A run of digits in a longer cell would have no step of its own. */
const LONGEST_SHAPE = 100;
const POWERS = Float64Array.from({ length: MAX_DECIMALS + 1 }, (_, power) => 10 ** power);

/** In the tree of shapes, a step below 256 is a byte that is no digit, and any other is a run of digits. */
const runStep = (length: number, firstByte: number): number =>
  256 + 2 * Math.min(length, 127) + (firstByte === 48 ? 1 : 0);
const placeOf = (node: number, step: number): number => (node << 9) + step;

/**
 * Reads the cells of one measure from their bytes. It knows no mark, sign or unit: the reader says what the digits of
 * each shape mean. The shapes make a tree, so that a cell's is found while its digits are read.
 */
export class NumberCells {
  /** The whole part and the billionths of the last cell. */
  readonly halves = new Float64Array(2);
  isRounded = false;
  /** The node that a step leads to. The root is 1, and a shape that is not in the tree ends at 0. */
  private next = new Uint16Array(placeOf(2, 0));
  /** For each node, the meaning of the shape that ends there, or null if the reader must see each such cell. */
  private readonly meanings: (Meaning | null | undefined)[] = [undefined, undefined];

  constructor(private readonly readNumber: ReadNumber) {}

  /** Reads up to `stop`, a quote or a line end, and returns where that is. -1 if the cell is no number. */
  read(bytes: Uint8Array, from: number, stop: number): number {
    // Bundling turns a module's constants into variables, which are slower.
    const LF = 10;
    const CR = 13;
    const QUOTE = 34;
    const ZERO = 48;
    const { next, halves } = this;
    let node = 1;
    let all = 0;
    // Of the last run of digits: what the digits before it come to, its first ones, their count, and any further ones.
    let before = 0;
    let kept = 0;
    let keptCount = 0;
    let firstDropped = 0;
    let dropped = 0;
    let at = from;
    let byte = bytes[at];
    for (;;) {
      if ((byte - ZERO) >>> 0 < 10) {
        const start = at;
        const limit = at + MAX_DECIMALS;
        kept = 0;
        do {
          kept = (Math.imul(kept, 10) + byte - ZERO) | 0;
          byte = bytes[++at];
        } while ((byte - ZERO) >>> 0 < 10 && at < limit);
        keptCount = at - start;
        before = all;
        all = all * POWERS[keptCount] + kept;
        firstDropped = byte - ZERO;
        for (dropped = 0; (byte - ZERO) >>> 0 < 10; byte = bytes[++at]) {
          all = all * 10 + (byte - ZERO);
          dropped |= byte - ZERO;
        }
        node = next[placeOf(node, runStep(at - start, bytes[start]))];
      }
      if (byte === stop || byte === LF || byte === CR || byte === QUOTE) break;
      node = next[placeOf(node, byte)];
      byte = bytes[++at];
    }
    const meaning = this.meanings[node];
    if (!meaning) return this.ask(bytes.subarray(from, at), meaning === undefined) ? at : -1;
    const { sign, hasFraction } = meaning;
    const isRounded = hasFraction && dropped > 0;
    const roundsUp = isRounded ? Number(firstDropped >= ROUNDS_UP_FROM) : 0;
    halves[0] = sign * (hasFraction ? before : all);
    halves[1] = hasFraction ? sign * (kept * TO_BILLIONTHS[keptCount] + roundsUp) : 0;
    this.isRounded = isRounded;
    return at;
  }

  /** Has the reader read this one cell. Only a number's shape is learnt, so that stray texts can't fill the tree. */
  private ask(cell: Uint8Array, isNewShape: boolean): boolean {
    const found = this.readNumber(cell);
    if (!found) return false;
    if (isNewShape && cell.length <= LONGEST_SHAPE && this.meanings.length + cell.length <= MOST_NODES)
      this.learn(cell);
    this.isRounded = found.rounded;
    return splitValue(found.value, 0, found.value.length, this.halves);
  }

  private learn(cell: Uint8Array): void {
    const { meanings } = this;
    const room = placeOf(meanings.length + cell.length, 0);
    if (this.next.length < room) {
      const grown = new Uint16Array(2 * room);
      grown.set(this.next);
      this.next = grown;
    }
    const { next } = this;
    let node = 1;
    for (const [piece, run] of Buffer.from(cell)
      .toString('latin1')
      .matchAll(/(\d+)|\D/g)) {
      const byte = piece.charCodeAt(0);
      const place = placeOf(node, run ? runStep(run.length, byte) : byte);
      next[place] ||= meanings.push(undefined) - 1;
      node = next[place];
    }
    meanings[node] = shapeMeaning(cell, this.readNumber) ?? null;
  }
}
