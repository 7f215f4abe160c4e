import type { Defined } from '../model/records';
import { addTotals, noTotals, type OwnTotals, type Totals } from '../model/totals';
import { type ChangePage, changesField, slotsIn, valueField, valuesIn } from './change-set';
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
