import { MAX_CATEGORIES, MAX_DEPTH, MAX_MEASURES } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { grouped, quoted } from '../../base/wording';
import type { Catalog } from '../model/catalog';
import { applyChanges, type PlannedChanges } from '../model/records';
import { buildTree } from '../model/tree';
import type { Batch } from '../rows/batch';
import { planCategories } from './plan-categories';
import { planEdit } from './plan-edit';
import { planMoves } from './plan-moves';
import { planObjects } from './plan-objects';
import { planUndo } from './plan-undo';
import type { Lookups, Plan } from './types';

function refuseAbove(limit: number, count: number, what: string): void {
  if (count <= limit) return;
  throw new Refusal(
    'limit',
    `That would make ${grouped(count)} ${what}, and the limit is ${grouped(limit)}.`,
  );
}

function checkLimits(changes: PlannedChanges, catalog: Catalog): void {
  refuseAbove(
    MAX_MEASURES,
    applyChanges(catalog.measures, changes.measures, (m) => m.slot).length,
    'measures',
  );
  if (changes.categories.length === 0) return;
  const categories = applyChanges(catalog.tree.nodes, changes.categories, (category) => category.id);
  refuseAbove(MAX_CATEGORIES, categories.length, 'categories');
  const { depths } = buildTree(categories, catalog.keyOf);
  const deepest = depths.reduce((best, depth, index) => (depth > depths[best] ? index : best), 0);
  if (categories.length === 0) return;
  refuseAbove(MAX_DEPTH, depths[deepest] + 1, `levels down to ${quoted(categories[deepest].id)}`);
}

function planKind(batch: Batch, lookups: Lookups): Plan | Promise<Plan<PlannedChanges>> {
  switch (batch.kind) {
    case 'assignments':
      return planMoves(batch.forward, lookups);
    case 'categories':
      return planCategories(batch, lookups.catalog);
    case 'objects':
      return planObjects(batch, lookups);
    case 'edit':
      return planEdit(batch.edit, lookups);
    case 'undo':
      return planUndo(batch.import, lookups);
  }
}

/** What a batch would do to the store. The one computation behind both the preview and the commit. */
export async function planBatch(batch: Batch, lookups: Lookups): Promise<Plan<PlannedChanges>> {
  const plan = await planKind(batch, lookups);
  checkLimits(plan.changes, lookups.catalog);
  return plan;
}
