import { MAX_ATTRIBUTES, MAX_CATEGORIES, MAX_DEPTH, MAX_MEASURES } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { grouped, quoted } from '../../base/wording';
import { definitionsAfter, treeAfter } from '../changes/apply';
import type { ChangeSet } from '../changes/change-set';
import type { Catalog } from '../model/catalog';
import { findNamed } from '../model/records';
import type { Batch } from '../rows/batch';
import { planWithTree } from './bring-tree';
import { planEdit } from './by-hand/plan-edit';
import { planAssignmentsBatch } from './plan-assignments';
import { planCategories } from './plan-categories';
import { planObjects } from './plan-objects';
import { scopeOf } from './scope';
import type { Plan, StoreLookups } from './types';
import { planUndo } from './undo/plan-undo';

function refuseAbove(limit: number, count: number, what: string): void {
  if (count <= limit) return;
  throw new Refusal(
    'limit',
    `That would make ${grouped(count)} ${what}, and the limit is ${grouped(limit)}.`,
  );
}

function checkLimits(changes: ChangeSet, catalog: Catalog): void {
  const { measures, attributes } = definitionsAfter(catalog, changes);
  refuseAbove(MAX_MEASURES, measures.length, 'measures');
  refuseAbove(MAX_ATTRIBUTES, attributes.length, 'attributes');
  // A column is known by its name alone.
  const both = measures.find(({ name }) => findNamed(attributes, name));
  if (both)
    throw new Refusal(
      'taken',
      `${quoted(both.name)} can't be both a measure and an attribute. Rename or remove the stored one in the settings first.`,
    );
  if (changes.categories.length === 0) return;
  const { nodes, depths } = treeAfter(catalog, changes);
  refuseAbove(MAX_CATEGORIES, nodes.length, 'categories');
  if (nodes.length === 0) return;
  const deepest = depths.reduce((best, depth, index) => (depth > depths[best] ? index : best), 0);
  refuseAbove(MAX_DEPTH, depths[deepest] + 1, `levels down to ${quoted(nodes[deepest].id)}`);
}

function planKind(batch: Batch, lookups: StoreLookups): Plan | Promise<Plan> {
  switch (batch.kind) {
    case 'assignments':
      return planWithTree(batch, lookups, (known) => planAssignmentsBatch(batch, known));
    case 'categories':
      return planCategories(batch, lookups.catalog);
    case 'objects': {
      // Of the tree as it is stored, and not as the file would leave it.
      const scope = scopeOf(lookups.catalog, batch.within);
      return planWithTree(batch, lookups, (known, refused) => planObjects(batch, known, scope, refused));
    }
    case 'edit':
      return planEdit(batch.edit, lookups);
    case 'undo':
      return planUndo(batch.import, lookups);
  }
}

/** What a batch would do to the store. The one computation behind both the preview and the commit. */
export async function planBatch(batch: Batch, lookups: StoreLookups): Promise<Plan> {
  const plan = await planKind(batch, lookups);
  checkLimits(plan.changes, lookups.catalog);
  return plan;
}
