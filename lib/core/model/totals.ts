import { fromUnits, toUnits } from '../../base/decimal';
import { unpackValues, type Values } from './values';

/** A count of objects, and by measure slot the sum of their values in billionths. */
export type Totals = { objects: number; sums: bigint[] };

/** Each category's own totals by its stored id. `null` has those of the unassigned objects. */
export type OwnTotals = ReadonlyMap<string | null, Totals>;

export function noTotals(): Totals {
  return { objects: 0, sums: [] };
}

export function addTotals(totals: Totals, more: Totals, sign: 1 | -1 = 1): Totals {
  const { sums } = totals;
  totals.objects += sign * more.objects;
  for (let slot = 0; slot < more.sums.length; slot++) {
    const units = sign > 0 ? more.sums[slot] : -more.sums[slot];
    if (slot < sums.length) sums[slot] += units;
    else sums.push(units);
  }
  return totals;
}

export function readSums(values: Values): bigint[] {
  return unpackValues(values).map(toUnits);
}

export function sameTotals(a: Totals, b: Totals): boolean {
  if (a.objects !== b.objects) return false;
  for (let slot = Math.max(a.sums.length, b.sums.length) - 1; slot >= 0; slot--) {
    if ((a.sums[slot] ?? 0n) !== (b.sums[slot] ?? 0n)) return false;
  }
  return true;
}

/** The count, then the sum of each measure: the columns of every report and table. */
export function figuresOf(totals: Totals, measures: readonly { slot: number }[]): string[] {
  const figures = new Array<string>(measures.length + 1);
  figures[0] = String(totals.objects);
  for (let at = 0; at < measures.length; at++)
    figures[at + 1] = fromUnits(totals.sums[measures[at].slot] ?? 0n);
  return figures;
}
