import { latest, toPages, toRecords, treeAfter } from '../changes/apply';
import { changesField, valuesIn } from '../changes/change-set';
import { CATEGORY_SHAPE } from '../changes/fields';
import { numberCategories } from '../model/object-page';
import type { BroughtTree } from '../rows/batch';
import { planCategories } from './plan-categories';
import { type Plan, type StoreLookups, Verdict } from './types';

/**
 * Plans objects as if the categories that their file brings were there, and then creates only those that the
 * written objects are in or below. So a skipped row creates nothing.
 */
export async function planWithTree(
  { tree: brought, keepBlanks }: { tree?: BroughtTree; keepBlanks?: boolean },
  lookups: StoreLookups,
  planObjects: (lookups: StoreLookups, refused?: ReadonlyMap<number, Verdict>) => Promise<Plan>,
): Promise<Plan> {
  if (!brought) return planObjects(lookups);
  const { catalog } = lookups;
  const places = [...brought.ids.keys()].filter(
    (at) => brought.entries || !catalog.tree.get(brought.ids[at]),
  );
  const pick = (column: string[]): string[] => places.map((at) => column[at]);
  const [ids, names, categories] = [
    pick(brought.ids),
    brought.names && pick(brought.names),
    pick(brought.parents),
  ];
  const ofTree = planCategories(
    {
      kind: 'categories',
      ids,
      names,
      categories,
      unresolved: [],
      setAside: [],
      removeMissing: false,
      keepBlanks,
    },
    catalog,
  );
  // An object whose own category has no place is skipped, for that category's reason.
  const refused = new Map<number, Verdict>();
  brought.entries?.forEach((entry, at) => {
    if (ofTree.verdicts[at] > Verdict.create) refused.set(entry, ofTree.verdicts[at] as Verdict);
  });
  // Stored categories keep their numbers, so the pages of stored objects read the same.
  const tree = treeAfter(catalog, ofTree.changes);
  const plan = await planObjects(
    { ...lookups, catalog: { ...catalog, tree, categoryIds: numberCategories(tree.nodes) } },
    refused,
  );

  const changes = toRecords(CATEGORY_SHAPE, ofTree.changes.categories);
  const needed = new Set<string>();
  const need = (from: string): void => {
    for (let id: string | null | undefined = from; id && !needed.has(id); id = tree.get(id)?.parent)
      needed.add(id);
  };
  for (const change of changes) if (change.before) need(latest(change).id);
  for (const page of plan.changes.objects)
    if (changesField(page, 'category')) valuesIn(page, 'category').after.forEach(need);
  plan.changes.categories = toPages(
    CATEGORY_SHAPE,
    changes.filter((change) => needed.has(latest(change).id)),
  );
  for (const { entries, ...problem } of ofTree.problems)
    plan.problems.push({ ...problem, entries: entries.flatMap((at) => brought.entries?.[at] ?? []) });
  return plan;
}
