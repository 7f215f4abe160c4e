import { fromUnits, toUnits } from '../../base/decimal';
import { type Cells, type ExactSums, splitValue, TOO_LONG } from '../model/exact-sums';
import { carried, type RowSources } from './row-sources';
import { type Spans, valueAt } from './spans';

const BYTES_A_LONG_VALUE = 80;

/** One measure of many objects, exactly. */
export class NumberColumn {
  private constructor(
    /** Each value's whole part, which is NaN for no value, and its billionths. Both have its sign. */
    private readonly wholes: Float64Array,
    private readonly billionths: Int32Array,
    /** The values with too many digits for that. Their whole parts are only near, and `billionths` has their places here. */
    private readonly long: bigint[],
  ) {}

  static ofRows(rows: number): NumberColumn {
    return new NumberColumn(new Float64Array(rows), new Int32Array(rows), []);
  }

  get bytes(): number {
    return this.wholes.byteLength + this.billionths.byteLength + BYTES_A_LONG_VALUE * this.long.length;
  }

  set(rows: Int32Array, spans: Spans): void {
    const { text, starts, ends } = spans;
    const halves = new Float64Array(2);
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      if (starts[at] === ends[at]) this.wholes[row] = Number.NaN;
      else if (splitValue(text, starts[at], ends[at], halves)) {
        this.wholes[row] = halves[0];
        this.billionths[row] = halves[1];
      } else {
        this.wholes[row] = Number(valueAt(spans, at));
        this.billionths[row] = this.long.push(toUnits(valueAt(spans, at))) - 1;
      }
    }
  }

  copy(sources?: RowSources): NumberColumn {
    return new NumberColumn(carried(this.wholes, sources), carried(this.billionths, sources), [...this.long]);
  }

  has(row: number): boolean {
    return !Number.isNaN(this.wholes[row]);
  }

  /** Of two rows that both have a value. */
  compare(a: number, b: number): number {
    const { wholes, billionths, long } = this;
    if (wholes[a] !== wholes[b]) return wholes[a] - wholes[b];
    if (Math.abs(wholes[a]) < TOO_LONG) return billionths[a] - billionths[b];
    return Number(long[billionths[a]] - long[billionths[b]]);
  }

  /** As `ExactSums.addRows`, with the long values too. */
  addTo(sums: ExactSums, measure: number, cells: Cells): void {
    const { wholes, billionths, long } = this;
    const { categories, rowParts, parts } = cells;
    sums.addRows(cells, measure, wholes, billionths);
    for (let row = 0; long.length > 0 && row < rowParts.length; row++) {
      if (rowParts[row] > 0 && Math.abs(wholes[row]) >= TOO_LONG)
        sums.addValue(categories[row] * parts + rowParts[row] - 1, measure, fromUnits(long[billionths[row]]));
    }
  }
}
