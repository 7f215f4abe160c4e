import { countFilled } from '../model/packed';
import type { Defined } from '../model/records';
import { addTotals, noTotals, type OwnTotals, type Totals } from '../model/totals';
import { type ChangePage, slotOf } from './change-set';
import { Shifts } from './shifts';

/** The own totals, after these changes of objects, of just those categories that they touch. */
export function changedTotals(own: OwnTotals, pages: readonly ChangePage[]): Map<string | null, Totals> {
  const shifts = new Shifts();
  for (const page of pages) shifts.addPage(page);
  const totals = new Map<string | null, Totals>();
  for (const [id, shift] of shifts.entries()) totals.set(id, addTotals(shift, own.get(id) ?? noTotals()));
  return totals;
}

/** By slot, how many more objects have a value after the changes than before. */
export function usageChanges(pages: readonly ChangePage[], of: Defined): Map<number, number> {
  const usage = new Map<number, number>();
  for (const { field, before, after } of pages.flatMap(({ columns }) => columns)) {
    const slot = slotOf(field, of);
    if (slot !== undefined && after !== undefined)
      usage.set(slot, (usage.get(slot) ?? 0) + countFilled(after) - countFilled(before));
  }
  return usage;
}
