import { MAX_DECIMALS } from '../base/limits';
import type { Totals } from '../core/model/totals';

const SCALE = 10n ** BigInt(MAX_DECIMALS);
/** Up to here a float can take another number of 15 digits and stay exact. */
const EXACT = Number.MAX_SAFE_INTEGER - 1e15;

/** Each category's count and exact sums. They add up in floats, and move to big integers before a digit is lost. */
export class Sums {
  /** For each category: its count, then each measure's whole part and its billionths. */
  private readonly small: Float64Array;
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

  /** `parts` has each measure's whole part and billionths, of at most 15 digits each. */
  addSmall(category: number, parts: Float64Array): void {
    const { small } = this;
    const start = category * this.stride + 1;
    small[start - 1]++;
    for (let part = 0; part < parts.length; part++) {
      const sum = small[start + part] + parts[part];
      if (sum <= EXACT && sum >= -EXACT) small[start + part] = sum;
      else {
        this.addAt(start + (part & ~1), BigInt(sum) * (part & 1 ? 1n : SCALE));
        small[start + part] = 0;
      }
    }
  }

  /** `units` has each measure's value in billionths. */
  add(category: number, units: readonly bigint[]): void {
    this.small[category * this.stride]++;
    for (let measure = 0; measure < units.length; measure++)
      this.addAt(category * this.stride + 1 + 2 * measure, units[measure]);
  }

  private addAt(place: number, units: bigint): void {
    this.big.set(place, (this.big.get(place) ?? 0n) + units);
  }

  totalsOf(category: number): Totals {
    const start = category * this.stride;
    const sums = Array.from({ length: this.measures }, (_, measure) => {
      const place = start + 1 + 2 * measure;
      return BigInt(this.small[place]) * SCALE + BigInt(this.small[place + 1]) + (this.big.get(place) ?? 0n);
    });
    return { objects: this.small[start], sums };
  }
}
