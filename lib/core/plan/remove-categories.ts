import { counted, listed, quoted } from '../../base/wording';
import { type RecordChange, toPages, treeAfter } from '../changes/apply';
import { changedTotals } from '../changes/changed-totals';
import { CATEGORY_SHAPE } from '../changes/fields';
import type { Catalog } from '../model/catalog';
import type { Category } from '../model/records';
import type { Plan } from './types';

/**
 * Adds to a plan the removal of those categories that its other changes leave empty.
 * One that still holds something stays, with a problem.
 */
export function removeCategories(plan: Plan, unwanted: readonly Category[], catalog: Catalog): void {
  if (unwanted.length === 0) return;
  const { changes, problems } = plan;
  const tree = treeAfter(catalog, changes);
  const removals: RecordChange<Category>[] = [];
  const totals = changedTotals(catalog.own, changes.objects);
  const ids = new Set(unwanted.map((category) => category.id));
  const staying = new Int32Array(tree.nodes.length);
  // Children come first, so that a whole empty branch goes at once.
  for (const index of tree.order.toReversed()) {
    const before = tree.nodes[index];
    if (ids.has(before.id)) {
      const objects = (totals.get(before.id) ?? catalog.own.get(before.id))?.objects ?? 0;
      const held = [
        ...(objects > 0 ? [counted(objects, 'object')] : []),
        ...(staying[index] > 0 ? [counted(staying[index], 'category')] : []),
      ];
      if (held.length === 0) {
        removals.push({ before, after: null });
        continue;
      }
      const message = `Category ${quoted(before.id)} stays, because it still holds ${listed(held)}.`;
      problems.push({ code: 'notEmpty', id: before.id, message, entries: [] });
    }
    if (tree.parents[index] >= 0) staying[tree.parents[index]]++;
  }
  changes.categories.push(...toPages(CATEGORY_SHAPE, removals));
}
