import { fromUnits, toUnits } from '../../base/decimal';
import { type ExactSums, splitValue } from '../model/exact-sums';
import { type Spans, valueAt } from './spans';

const BYTES_A_LONG_VALUE = 80;

/** One measure of many objects, exactly. */
export class NumberColumn {
  /** Each value's whole part, which is NaN for no value, and its billionths. Both have its sign. */
  private readonly wholes: Float64Array;
  private readonly billionths: Int32Array;
  /** By row, the values with too many digits for that. Their whole parts are only near. */
  private readonly long = new Map<number, bigint>();

  constructor(rows: number) {
    this.wholes = new Float64Array(rows);
    this.billionths = new Int32Array(rows);
  }

  get bytes(): number {
    return this.wholes.byteLength + this.billionths.byteLength + BYTES_A_LONG_VALUE * this.long.size;
  }

  set(firstRow: number, spans: Spans): void {
    const { text, starts, ends } = spans;
    const halves = new Float64Array(2);
    for (let at = 0; at < starts.length; at++) {
      const row = firstRow + at;
      if (starts[at] === ends[at]) this.wholes[row] = Number.NaN;
      else if (splitValue(text, starts[at], ends[at], halves)) {
        this.wholes[row] = halves[0];
        this.billionths[row] = halves[1];
      } else {
        this.wholes[row] = Number(valueAt(spans, at));
        this.long.set(row, toUnits(valueAt(spans, at)));
      }
    }
  }

  has(row: number): boolean {
    return !Number.isNaN(this.wholes[row]);
  }

  /** Of two rows that both have a value. */
  compare(a: number, b: number): number {
    const { wholes, billionths, long } = this;
    if (wholes[a] !== wholes[b]) return wholes[a] - wholes[b];
    return long.has(a) ? Number((long.get(a) ?? 0n) - (long.get(b) ?? 0n)) : billionths[a] - billionths[b];
  }

  /** Adds each row's value to its cell, unless that is -1. */
  addTo(sums: ExactSums, measure: number, cells: Int32Array): void {
    const { wholes, billionths, long } = this;
    const hasLong = long.size > 0;
    for (let row = 0; row < cells.length; row++) {
      if (cells[row] < 0 || Number.isNaN(wholes[row])) continue;
      const units = hasLong ? long.get(row) : undefined;
      if (units === undefined) sums.addHalves(cells[row], measure, wholes[row], billionths[row]);
      else sums.addValue(cells[row], measure, fromUnits(units));
    }
  }
}
