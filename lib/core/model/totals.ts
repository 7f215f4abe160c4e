import { fromUnits, toUnits } from '../../base/decimal';
import { Moves } from '../changes/moves';
import type { CategoryIds } from './object-page';
import type { Change, ChangeList, StoredObject } from './records';
import { RunningTotals } from './running-totals';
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

type Shifts = { running: RunningTotals; categoryIds: CategoryIds };

function shiftsOfMoves({ pages, categoryIds }: Moves): Shifts {
  const running = new RunningTotals(categoryIds.length);
  for (const { texts, categories, targets } of pages) {
    const values = texts('values');
    for (let at = 0; at < values.length; at++) running.move(values[at], categories[at], targets[at]);
  }
  return { running, categoryIds };
}

function shiftsOf(changes: ChangeList<StoredObject>): Shifts {
  if (changes instanceof Moves) return shiftsOfMoves(changes);
  const numbers = new Map<string | null, number>();
  const numberOf = (object: StoredObject | null): number => {
    if (!object) return -1;
    return numbers.get(object.category) ?? numbers.set(object.category, numbers.size).size - 1;
  };
  const [from, to] = [new Int32Array(changes.length), new Int32Array(changes.length)];
  let at = 0;
  for (const { before, after } of changes) {
    from[at] = numberOf(before);
    to[at++] = numberOf(after);
  }
  const running = new RunningTotals(numbers.size);
  at = 0;
  for (const { before, after } of changes) {
    if (before) running.move(before.values, from[at], -1);
    if (after) running.move(after.values, -1, to[at]);
    at++;
  }
  return { running, categoryIds: [...numbers.keys()] };
}

/** The own totals, after the changes, of just those categories that they touch. */
export function changedTotals(own: OwnTotals, changes: ChangeList<StoredObject>): Map<string | null, Totals> {
  const { running, categoryIds } = shiftsOf(changes);
  const totals = new Map<string | null, Totals>();
  categoryIds.forEach((id, number) => {
    const shift = running.shiftOf(number);
    if (shift) totals.set(id, addTotals(shift, own.get(id) ?? noTotals()));
  });
  return totals;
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
