import type { Receipt } from '../../core/model/receipt';
import type { OwnTotals } from '../../core/model/totals';
import { type Outline, Rewind, type State } from '../../core/past/rewind';
import { readCatalog } from '../../store/catalog';
import { importsBetween, latestImportId } from '../../store/history';
import type { Span } from '../../store/past';
import type { Tx } from '../../store/store';
import { shiftsOver, stepsBack } from './steps';

// Nothing is stored for these but the history.

/** The categories and measures at the two ends of a span. */
export async function outlinesAround(tx: Tx, { from, to }: Span): Promise<[before: Outline, after: Outline]> {
  const rewind = new Rewind(await readCatalog(tx));
  const backOver = async (span: Span): Promise<Outline> => {
    for (const step of await stepsBack(tx, span)) rewind.backOutline(await step.outline());
    return rewind.outline();
  };
  const after = await backOver({ from: to, to: await latestImportId(tx) });
  return [await backOver({ from, to }), after];
}

/** How many sides of objects these imports hold, which is what reading them costs. */
function sizeOf(imports: readonly Receipt[]): number {
  const counts = imports.map(({ changes }) => changes.objects);
  return counts.reduce((sum, { create, update, remove }) => sum + create + 2 * update + remove, 0);
}

/** Forwards from the empty store, or backwards from now, whichever has less to read. */
export async function ownTotalsAfter(tx: Tx, id: number): Promise<OwnTotals> {
  const earlier = await importsBetween(tx, { from: 0, to: id });
  const later = await importsBetween(tx, { from: id, to: await latestImportId(tx) });
  if (sizeOf(earlier) < sizeOf(later)) return new Map((await shiftsOver(tx, earlier)).entries());
  const rewind = new Rewind(await readCatalog(tx));
  rewind.backTotals(await shiftsOver(tx, later));
  return rewind.ownTotals();
}

export async function stateAfter(tx: Tx, id: number): Promise<State> {
  const [outline] = await outlinesAround(tx, { from: id, to: id });
  return { ...outline, own: await ownTotalsAfter(tx, id) };
}
