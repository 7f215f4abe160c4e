import { notStored } from '../../base/not-stored';
import { measuresAround } from '../../core/changes/change-view';
import type { Measure, PlannedChanges } from '../../core/model/records';
import { planBatch } from '../../core/plan/plan-batch';
import type { Plan } from '../../core/plan/types';
import type { Batch } from '../../core/rows/batch';
import { readCatalog, type StoredCatalog } from '../../store/catalog';
import { findImport, readChanges, undosOf } from '../../store/history';
import { allObjects, findObjects } from '../../store/objects';
import type { Tx } from '../../store/store';

export type Planned = {
  plan: Plan<PlannedChanges>;
  catalog: StoredCatalog;
  measures: Measure[];
};

/** Plans a batch against the store as this transaction sees it. */
export async function planIn(tx: Tx, batch: Batch): Promise<Planned> {
  const catalog = await readCatalog(tx);
  const plan = await planBatch(batch, {
    catalog,
    findObjects: (index) => findObjects(tx, catalog, index),
    allObjects: () => allObjects(tx, catalog),
    async earlierImport(id) {
      const record = await findImport(tx, { id });
      if (!record) throw notStored('import', String(id));
      const { changes } = await readChanges(tx, id);
      return { changes, measures: record.measures, undoneBy: (await undosOf(tx, [id])).get(id) };
    },
  });
  const measures = measuresAround(catalog.measures, plan.changes);
  return { plan, catalog, measures };
}
