import type { Figure } from '../../base/figures';
import { titleOf } from '../../core/model/receipt';
import type { Definition } from '../../core/model/records';
import { figuresOf } from '../../core/model/totals';
import { pairMeasures } from '../../core/past/pair-measures';
import { Rewind } from '../../core/past/rewind';
import { readCatalog } from '../../store/catalog';
import { latestImportId } from '../../store/history';
import { firstImportOfObjects } from '../../store/past';
import { type Caller, read } from '../access';
import { stepsBack } from './steps';
import { importAt } from './when';

const MOST_POINTS = 200;

/** `figures` are the count of objects and then the measures, with '' where the category or measure did not exist. */
export type TrendPoint = { import: number; at: string; title: string; figures: string[] };

export type Trend = { measures: Figure[]; points: TrendPoint[] };

/** A category's totals after each of the last imports up to `at`, oldest first. '' is the unassigned, and `null` all. */
export function trend(caller: Caller, request: { category: string | null; at?: string }): Promise<Trend> {
  return read(caller, 'viewer', async (tx) => {
    const last = await importAt(tx, request.at);
    const from = Math.max(0, last - MOST_POINTS);
    const rewind = new Rewind(await readCatalog(tx));
    const first = await firstImportOfObjects(tx);
    const points: TrendPoint[] = [];
    let measures: readonly Definition[] = [];
    for (const { receipt, outline, shifts } of await stepsBack(tx, { from, to: await latestImportId(tx) })) {
      if (receipt.id === last) measures = rewind.measures;
      if (receipt.id <= last) {
        const totals = rewind.totalsIn(request.category);
        const slots = pairMeasures(rewind.measures, measures)
          .slice(0, measures.length)
          .map(({ before }) => ({ slot: before }));
        const figures = totals ? figuresOf(totals, slots) : new Array<string>(slots.length + 1).fill('');
        points.push({
          import: receipt.id,
          at: receipt.at,
          title: titleOf(receipt),
          figures: figures.map((figure, at) => (slots[at - 1]?.slot < 0 ? '' : figure)),
        });
      }
      if (receipt.id === from + 1) break;
      rewind.backOutline(await outline());
      rewind.backTotals(receipt.id === first ? null : await shifts());
    }
    return { measures: [...measures], points: points.reverse() };
  });
}
