import { toUnits } from '../../base/decimal';
import { MAX_DECIMALS } from '../../base/limits';
import type { Values } from './values';

const [SEMICOLON, MINUS, POINT, ZERO] = [59, 45, 46, 48];
/** Doubles hold whole numbers exactly up to 2^53, which is more than twice this. */
const ROOM = 4e15;
const PADDING = Array.from({ length: MAX_DECIMALS + 1 }, (_, digits) => 10 ** (MAX_DECIMALS - digits));
const ONE = toUnits('1');

/** One measure's sum in each account. */
class Sums {
  /** By account: the whole parts, then the billionths. */
  private readonly parts: Float64Array;
  private readonly carried = new Map<number, bigint>();

  constructor(accounts: number) {
    this.parts = new Float64Array(2 * accounts);
  }

  add(account: number, whole: number, billionths: number): void {
    const { parts } = this;
    if (Math.abs(parts[2 * account]) >= ROOM || Math.abs(parts[2 * account + 1]) >= ROOM)
      this.carry(account, 0n);
    parts[2 * account] += whole;
    parts[2 * account + 1] += billionths;
  }

  carry(account: number, units: bigint): void {
    this.carried.set(account, this.of(account) + units);
    this.parts.fill(0, 2 * account, 2 * account + 2);
  }

  of(account: number): bigint {
    const units = BigInt(this.parts[2 * account]) * ONE + BigInt(this.parts[2 * account + 1]);
    return units + (this.carried.get(account) ?? 0n);
  }
}

/**
 * What numbered accounts gain and lose as objects come and go. It is exact, and uses doubles for as long as those
 * are: a `BigInt` for each value costs five times as much.
 */
export class RunningTotals {
  private readonly objects: Int32Array;
  private readonly touched: Uint8Array;
  private readonly bySlot: (Sums | undefined)[] = [];

  constructor(private readonly accounts: number) {
    this.objects = new Int32Array(accounts);
    this.touched = new Uint8Array(accounts);
  }

  /** An object with these values leaves one account and enters another. -1 is none. */
  move(values: Values, from: number, to: number): void {
    if (from >= 0) this.count(from, -1);
    if (to >= 0) this.count(to, 1);
    for (let at = 0, slot = 0; at < values.length; at++, slot++) {
      const start = at;
      let sign = 1;
      let whole = 0;
      let fraction = 0;
      let decimals = -1;
      for (; at < values.length; at++) {
        const code = values.charCodeAt(at);
        if (code === SEMICOLON) break;
        if (code === MINUS) sign = -1;
        else if (code === POINT) decimals = 0;
        else if (decimals < 0) whole = whole * 10 + (code - ZERO);
        else {
          fraction = fraction * 10 + (code - ZERO);
          decimals++;
        }
      }
      if (at === start) continue;
      this.bySlot[slot] ??= new Sums(this.accounts);
      const sums = this.bySlot[slot] as Sums;
      if (whole < ROOM) {
        const billionths = decimals > 0 ? sign * fraction * PADDING[decimals] : 0;
        if (from >= 0) sums.add(from, -sign * whole, -billionths);
        if (to >= 0) sums.add(to, sign * whole, billionths);
      } else {
        const units = toUnits(values.slice(start, at));
        if (from >= 0) sums.carry(from, -units);
        if (to >= 0) sums.carry(to, units);
      }
    }
  }

  /** `undefined` for an account that no object left or entered. */
  shiftOf(account: number): { objects: number; sums: bigint[] } | undefined {
    if (!this.touched[account]) return undefined;
    const sums: bigint[] = [];
    for (const inSlot of this.bySlot) sums.push(inSlot?.of(account) ?? 0n);
    return { objects: this.objects[account], sums };
  }

  private count(account: number, step: number): void {
    this.objects[account] += step;
    this.touched[account] = 1;
  }
}
