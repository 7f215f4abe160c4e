import { toUnits } from '../../base/decimal';
import { MAX_DECIMALS } from '../../base/limits';
import type { Totals } from './totals';

const [MINUS, POINT, ZERO] = [45, 46, 48];
const ONE = toUnits('1');
/** The least number with more digits than a part may have. */
export const TOO_LONG = 1e15;
/** Up to here a double can take another part and stay exact. */
const EXACT = Number.MAX_SAFE_INTEGER - TOO_LONG;

/** By a fraction's count of digits, what makes billionths of it. */
export const TO_BILLIONTHS = Float64Array.from(
  { length: MAX_DECIMALS + 1 },
  (_, digits) => 10 ** (MAX_DECIMALS - digits),
);

/**
 * Puts the whole part and the billionths of a value within a text into `halves`, both with its sign. False if a double
 * can't hold it.
 */
export function splitValue(text: string, start: number, end: number, halves: Float64Array): boolean {
  const sign = text.charCodeAt(start) === MINUS ? -1 : 1;
  let at = sign < 0 ? start + 1 : start;
  let whole = 0;
  let fraction = 0;
  for (; at < end && text.charCodeAt(at) !== POINT; at++) whole = whole * 10 + (text.charCodeAt(at) - ZERO);
  const point = at;
  for (at++; at < end; at++) fraction = fraction * 10 + (text.charCodeAt(at) - ZERO);
  halves[0] = sign * whole;
  halves[1] = fraction > 0 ? sign * fraction * TO_BILLIONTHS[end - point - 1] : 0;
  return whole < TOO_LONG;
}

/** Where rows are added up: each category has `parts` numbers in a run. A row's part is from 1, and 0 leaves it out. */
export type Cells = { categories: Int32Array; rowParts: Uint8Array; parts: number };

const HALVES = new Float64Array(2);

/**
 * A count and exact sums for each of some numbered categories. They add up in doubles, and move to a `BigInt`
 * before a digit is lost: one for each value would cost several times as much.
 */
export class ExactSums {
  /** For each category: its count, then each measure's whole part and its billionths. */
  private small: Float64Array;
  /** Billionths, by the place of the measure's whole part in `small`. */
  private readonly big = new Map<number, bigint>();
  private readonly stride: number;

  constructor(
    categories: number,
    private readonly measures: number,
  ) {
    this.stride = 1 + 2 * measures;
    this.small = new Float64Array(categories * this.stride);
  }

  makeRoomFor(categories: number): void {
    if (categories * this.stride <= this.small.length) return;
    const grown = new Float64Array(2 * categories * this.stride);
    grown.set(this.small);
    this.small = grown;
  }

  count(category: number, objects: number): void {
    this.small[category * this.stride] += objects;
  }

  /** Adds a value in its shortest form, or with a `sign` of -1 takes it away. */
  addValue(category: number, measure: number, value: string, sign: 1 | -1 = 1): void {
    if (splitValue(value, 0, value.length, HALVES))
      this.addHalves(category, measure, sign * HALVES[0], sign * HALVES[1]);
    else this.addBig(category * this.stride + 1 + 2 * measure, BigInt(sign) * toUnits(value));
  }

  /** Adds a value as `splitValue` gives it. */
  addHalves(category: number, measure: number, whole: number, billionths: number): void {
    const place = category * this.stride + 1 + 2 * measure;
    this.addPart(place, 0, whole);
    if (billionths !== 0) this.addPart(place, 1, billionths);
  }

  countRows({ categories, rowParts, parts }: Cells): void {
    const { small, stride } = this;
    for (let row = 0; row < rowParts.length; row++)
      if (rowParts[row] > 0) small[(categories[row] * parts + rowParts[row] - 1) * stride]++;
  }

  /**
   * `addHalves` for many rows, but for whole parts that are NaN or too long. With the first measure it also counts the
   * rows, since a pass of its own takes half as long again.
   */
  addRows(
    { categories, rowParts, parts }: Cells,
    measure: number,
    wholes: Float64Array,
    billionths: Int32Array,
  ): void {
    const { small, stride } = this;
    const counted = measure === 0 ? 1 : 0;
    const offset = 1 + 2 * measure;
    // Bundling makes variables of the constants, which the loop would fetch for each row.
    const tooLong = +TOO_LONG;
    const exact = +EXACT;
    for (let row = 0; row < rowParts.length; row++) {
      const part = rowParts[row];
      if (part === 0) continue;
      const cell = (Math.imul(categories[row], parts) + part - 1) | 0;
      const start = Math.imul(cell, stride);
      small[start] += counted;
      const value = wholes[row];
      if (!(Math.abs(value) < tooLong)) continue;
      const place = (start + offset) | 0;
      const whole = small[place] + value;
      const fraction = small[place + 1] + billionths[row];
      if (Math.abs(whole) <= exact && Math.abs(fraction) <= exact) {
        small[place] = whole;
        small[place + 1] = fraction;
      } else this.addHalves(cell, measure, value, billionths[row]);
    }
  }

  /** Adds the count and sums of a category in `other`, which has the same measures. */
  addFrom(category: number, other: ExactSums, from: number): void {
    const [start, source] = [category * this.stride, from * this.stride];
    this.small[start] += other.small[source];
    for (let at = 1; at < this.stride; at++) {
      const [part, half] = [other.small[source + at], (at - 1) & 1];
      if (Math.abs(part) < TOO_LONG) this.addPart(start + at - half, half, part);
      else this.addBig(start + at - half, BigInt(part) * (half ? 1n : ONE));
      const big = other.big.size > 0 && other.big.get(source + at);
      if (big) this.addBig(start + at, big);
    }
  }

  totalsOf(category: number): Totals {
    const start = category * this.stride;
    const sums: bigint[] = [];
    for (let place = start + 1; sums.length < this.measures; place += 2)
      sums.push(
        BigInt(this.small[place]) * ONE + BigInt(this.small[place + 1]) + (this.big.get(place) ?? 0n),
      );
    return { objects: this.small[start], sums };
  }

  /** `half` is 0 for the whole part, and 1 for the billionths. */
  private addPart(place: number, half: number, part: number): void {
    const { small } = this;
    const sum = small[place + half] + part;
    if (sum <= EXACT && sum >= -EXACT) small[place + half] = sum;
    else {
      this.addBig(place, BigInt(sum) * (half ? 1n : ONE));
      small[place + half] = 0;
    }
  }

  private addBig(place: number, units: bigint): void {
    this.big.set(place, (this.big.get(place) ?? 0n) + units);
  }
}
