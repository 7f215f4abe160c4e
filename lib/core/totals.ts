import { fromUnits, toUnits } from './decimal';
import type { Change, StoredObject } from './records';
import { RunningTotals } from './running-totals';
import { unpackValues, type Values } from './values';

/** A count of objects, and by measure slot the sum of their values in billionths. */
export type Totals = { objects: number; sums: bigint[] };

/** Each category's own totals by its stored id. `null` has those of the unassigned objects. */
export type OwnTotals = ReadonlyMap<string | null, Totals>;

export function noTotals(): Totals {
  return { objects: 0, sums: [] };
}

function addSum(totals: Totals, slot: number, units: bigint): void {
  while (totals.sums.length <= slot) totals.sums.push(0n);
  totals.sums[slot] += units;
}

export function addTotals(totals: Totals, more: Totals, sign: 1 | -1 = 1): Totals {
  totals.objects += sign * more.objects;
  for (let slot = 0; slot < more.sums.length; slot++) {
    addSum(totals, slot, sign > 0 ? more.sums[slot] : -more.sums[slot]);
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
  return [String(totals.objects), ...measures.map(({ slot }) => fromUnits(totals.sums[slot] ?? 0n))];
}

/** The own totals, after the changes, of just those categories that they touch. */
export function changedTotals(
  own: OwnTotals,
  changes: Iterable<Change<StoredObject>>,
): Map<string | null, Totals> {
  const shifts = new Map<string | null, RunningTotals>();
  const add = ({ category, values }: StoredObject, sign: 1 | -1): void => {
    let shift = shifts.get(category);
    if (!shift) {
      shift = new RunningTotals();
      shifts.set(category, shift);
    }
    shift.add(values, sign);
  };
  for (const { before, after } of changes) {
    if (before) add(before, -1);
    if (after) add(after, 1);
  }
  return new Map(
    Array.from(shifts, ([category, shift]) => [
      category,
      addTotals(shift.totals(), own.get(category) ?? noTotals()),
    ]),
  );
}

/** By slot, how many more objects have a value after the changes than before. */
export function usageChanges(changes: Iterable<Change<StoredObject>>): Map<number, number> {
  const usage = new Map<number, number>();
  const count = (values: Values, step: number): void => {
    unpackValues(values).forEach((value, slot) => {
      if (value !== '') usage.set(slot, (usage.get(slot) ?? 0) + step);
    });
  };
  for (const { before, after } of changes) {
    if (before?.values === after?.values) continue;
    count(before?.values ?? '', -1);
    count(after?.values ?? '', 1);
  }
  return usage;
}
