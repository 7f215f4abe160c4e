import type { OwnTotals } from '../../core/model/totals';
import { type Outline, Rewind, type State } from '../../core/past/rewind';
import { readCatalog } from '../../store/catalog';
import { latestImportId } from '../../store/history';
import { firstImportOfObjects, type Span } from '../../store/past';
import type { Tx } from '../../store/store';
import { stepsBack } from './steps';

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

export async function ownTotalsAfter(tx: Tx, id: number): Promise<OwnTotals> {
  if (id < ((await firstImportOfObjects(tx)) ?? 0)) return new Map();
  const rewind = new Rewind(await readCatalog(tx));
  for (const step of await stepsBack(tx, { from: id, to: await latestImportId(tx) }))
    rewind.backTotals(await step.shifts());
  return rewind.ownTotals();
}

export async function stateAfter(tx: Tx, id: number): Promise<State> {
  const [outline] = await outlinesAround(tx, { from: id, to: id });
  return { ...outline, own: await ownTotalsAfter(tx, id) };
}
