import { toUnits } from './decimal';
import { MAX_DECIMALS } from './limits';
import type { Values } from './values';

const [SEMICOLON, MINUS, POINT, ZERO] = [59, 45, 46, 48];
/** Doubles hold whole numbers exactly up to 2^53, which is more than twice this. */
const ROOM = 4e15;
const PADDING = Array.from({ length: MAX_DECIMALS + 1 }, (_, digits) => 10 ** (MAX_DECIMALS - digits));
const ONE = toUnits('1');

/** Adds objects up exactly, in doubles for as long as those are exact: a `BigInt` for each value costs five times as much. */
export class RunningTotals {
  private objects = 0;
  /** By slot: the whole parts, then the billionths. */
  private readonly parts: number[] = [];
  private readonly carried: bigint[] = [];

  add(values: Values, sign: 1 | -1): void {
    this.objects += sign;
    for (let at = 0, slot = 0; at < values.length; at++, slot++) {
      const start = at;
      let direction: number = sign;
      let whole = 0;
      let fraction = 0;
      let decimals = -1;
      for (; at < values.length; at++) {
        const code = values.charCodeAt(at);
        if (code === SEMICOLON) break;
        if (code === MINUS) direction = -sign;
        else if (code === POINT) decimals = 0;
        else if (decimals < 0) whole = whole * 10 + (code - ZERO);
        else {
          fraction = fraction * 10 + (code - ZERO);
          decimals++;
        }
      }
      const { parts } = this;
      while (parts.length <= 2 * slot) parts.push(0, 0);
      if (whole < ROOM && Math.abs(parts[2 * slot]) < ROOM && Math.abs(parts[2 * slot + 1]) < ROOM) {
        parts[2 * slot] += direction * whole;
        if (decimals > 0) parts[2 * slot + 1] += direction * fraction * PADDING[decimals];
      } else {
        this.carried[slot] = this.sumAt(slot) + BigInt(sign) * toUnits(values.slice(start, at));
        parts.fill(0, 2 * slot, 2 * slot + 2);
      }
    }
  }

  totals(): { objects: number; sums: bigint[] } {
    return {
      objects: this.objects,
      sums: Array.from({ length: this.parts.length / 2 }, (_, slot) => this.sumAt(slot)),
    };
  }

  private sumAt(slot: number): bigint {
    return (this.carried[slot] ?? 0n) + BigInt(this.parts[2 * slot]) * ONE + BigInt(this.parts[2 * slot + 1]);
  }
}
