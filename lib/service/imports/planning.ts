import { createHash } from 'node:crypto';
import { definitionsAfter } from '../../core/changes/apply';
import { digestTexts } from '../../core/changes/digest';
import type { Definitions } from '../../core/model/records';
import { planBatch } from '../../core/plan/plan-batch';
import type { EarlierImport, Plan } from '../../core/plan/types';
import type { Batch } from '../../core/rows/batch';
import { readCatalog, type StoredCatalog } from '../../store/catalog';
import { pagesHolding, readChanges, storedImport, undosOf } from '../../store/history';
import { findObjects, objectsAt, scanObjects } from '../../store/objects';
import { amendmentsOf } from '../../store/rows-without-ids';
import type { Tx } from '../../store/store';

/** `definitions` are those that exist before the plan or after it. */
export type Planned = { plan: Plan; catalog: StoredCatalog; definitions: Definitions; digest: string };

async function earlierImport(tx: Tx, id: number): Promise<EarlierImport> {
  const record = await storedImport(tx, id);
  return {
    changes: (await readChanges(tx, id)).changes,
    definitions: record.definitions,
    undoneBy: (await undosOf(tx, [id])).get(id),
    laterPages: (entity, seqs) => pagesHolding(tx, entity, seqs, id),
  };
}

function digestOf(plan: Plan, definitions: Definitions): string {
  const hash = createHash('sha256');
  for (const text of digestTexts(plan.changes, definitions)) hash.update(text);
  return hash.digest('hex');
}

/** Plans a batch against the store as this transaction sees it. */
export async function planIn(tx: Tx, batch: Batch): Promise<Planned> {
  const catalog = await readCatalog(tx);
  const plan = await planBatch(batch, {
    catalog,
    findObjects: (index) => findObjects(tx, catalog, index),
    findBareObjects: (index) => findObjects(tx, { ...catalog, attributes: [] }, index),
    allObjects: () => scanObjects(tx, catalog),
    objectsAt: (seqs) => objectsAt(tx, catalog, seqs),
    earlierImport: (id) => earlierImport(tx, id),
    amendmentsOf: (id) => amendmentsOf(tx, id),
  });
  const definitions = definitionsAfter(catalog, plan.changes, { keepsRemoved: true });
  return { plan, catalog, definitions, digest: digestOf(plan, definitions) };
}
