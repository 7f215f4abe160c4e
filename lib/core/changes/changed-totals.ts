import { ExactSums } from '../model/exact-sums';
import type { Defined } from '../model/records';
import { addTotals, noTotals, type OwnTotals, type Totals } from '../model/totals';
import { type ChangePage, changesField, slotsIn, valueField, valuesIn } from './change-set';

/** The own totals, after these changes of objects, of just those categories that they touch. */
export function changedTotals(own: OwnTotals, pages: readonly ChangePage[]): Map<string | null, Totals> {
  const slots = slotsIn(pages);
  const shifts = new ExactSums(0, slots.length);
  const numbers = new Map<string, number>();

  /** Counts each object in or out of its category, and gives that one's number: -1 where there is no such object. */
  const count = (categories: string[], actions: string, absent: string, step: 1 | -1): Int32Array => {
    const found = new Int32Array(categories.length).fill(-1);
    shifts.makeRoomFor(numbers.size + categories.length);
    for (let at = 0; at < categories.length; at++) {
      if (actions[at] === absent) continue;
      found[at] = numbers.get(categories[at]) ?? numbers.set(categories[at], numbers.size).size - 1;
      shifts.count(found[at], step);
    }
    return found;
  };
  for (const page of pages) {
    const categories = valuesIn(page, 'category');
    const from = count(categories.before, page.actions, 'c', -1);
    const to = count(categories.after, page.actions, 'r', 1);
    slots.forEach((slot, measure) => {
      const { before, after } = valuesIn(page, valueField(slot));
      for (let at = 0; at < before.length; at++) {
        if (before[at] !== '') shifts.addValue(from[at], measure, before[at], -1);
        if (after[at] !== '') shifts.addValue(to[at], measure, after[at]);
      }
    });
  }

  const measureOf = Array.from({ length: (slots.at(-1) ?? -1) + 1 }, (_, slot) => slots.indexOf(slot));
  const totals = new Map<string | null, Totals>();
  for (const [id, number] of numbers) {
    const { objects, sums } = shifts.totalsOf(number);
    const shift = { objects, sums: measureOf.map((measure) => (measure < 0 ? 0n : sums[measure])) };
    totals.set(id || null, addTotals(shift, own.get(id || null) ?? noTotals()));
  }
  return totals;
}

/** By slot, how many more objects have a value after the changes than before. */
export function usageChanges(pages: readonly ChangePage[], of: Defined): Map<number, number> {
  const usage = new Map<number, number>();
  const filled = (values: string[]): number =>
    values.reduce((count, value) => count + Number(value !== ''), 0);
  for (const slot of slotsIn(pages, of)) {
    for (const page of pages.filter((one) => changesField(one, valueField(slot, of)))) {
      const { before, after } = valuesIn(page, valueField(slot, of));
      usage.set(slot, (usage.get(slot) ?? 0) + filled(after) - filled(before));
    }
  }
  return usage;
}
