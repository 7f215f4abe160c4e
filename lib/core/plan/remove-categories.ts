import { counted, listed, quoted } from '../../base/wording';
import type { Catalog } from '../model/catalog';
import { applyChanges, type Category } from '../model/records';
import { changedTotals } from '../model/totals';
import { buildTree } from '../model/tree';
import type { Plan } from './types';

/**
 * Adds to a plan the removal of those categories that its other changes leave empty.
 * One that still holds something stays, with a problem.
 */
export function removeCategories(plan: Plan, unwanted: readonly Category[], catalog: Catalog): void {
  if (unwanted.length === 0) return;
  const { changes, problems } = plan;
  const categories = applyChanges(catalog.tree.nodes, changes.categories, (category) => category.id);
  const tree = buildTree(categories, catalog.keyOf);
  const totals = changedTotals(catalog.own, changes.objects);
  const ids = new Set(unwanted.map((category) => category.id));
  const staying = new Int32Array(categories.length);
  // Children come first, so that a whole empty branch goes at once.
  for (const index of tree.order.toReversed()) {
    const before = categories[index];
    if (ids.has(before.id)) {
      const objects = (totals.get(before.id) ?? catalog.own.get(before.id))?.objects ?? 0;
      const held = [
        ...(objects > 0 ? [counted(objects, 'object')] : []),
        ...(staying[index] > 0 ? [counted(staying[index], 'category')] : []),
      ];
      if (held.length === 0) {
        changes.categories.push({ before, after: null });
        continue;
      }
      const message = `Category ${quoted(before.id)} stays, because it still holds ${listed(held)}.`;
      problems.push({ code: 'notEmpty', id: before.id, message, entries: [] });
    }
    if (tree.parents[index] >= 0) staying[tree.parents[index]]++;
  }
}
