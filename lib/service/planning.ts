import { createHash } from 'node:crypto';
import type { Batch } from '../core/batch';
import { measuresAround, viewChanges } from '../core/change-view';
import { notStored } from '../core/not-stored';
import { planBatch } from '../core/plan/plan-batch';
import type { Plan } from '../core/plan/types';
import type { Measure, PlannedChanges } from '../core/records';
import { readCatalog, type StoredCatalog } from '../store/catalog';
import { findImport, readChanges, undosOf } from '../store/history';
import { allObjects, findObjects } from '../store/objects';
import type { Tx } from '../store/store';

export type Planned = {
  plan: Plan<PlannedChanges>;
  catalog: StoredCatalog;
  measures: Measure[];
  digest: string;
};

/** Covers the changed fields alone, old and new, so that a change to anything else does not block. */
function digestOf(changes: PlannedChanges, measures: readonly Measure[]): string {
  const hash = createHash('sha256');
  // No stored text holds a NUL, and each change says how many fields follow, so this reads only one way.
  let pending = '';
  for (const { entity, action, id, fields } of viewChanges(changes, measures)) {
    pending += `${entity[0]}${action[0]}${id}\0${fields.length}\0`;
    for (const { field, before, after, measure } of fields)
      pending += `${measure ? '#' : '.'}${field}\0${before}\0${after}\0`;
    if (pending.length > 16_000) {
      hash.update(pending);
      pending = '';
    }
  }
  return hash.update(pending).digest('hex');
}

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
  return { plan, catalog, measures, digest: digestOf(plan.changes, measures) };
}
