import { latest, toPages, toRecords, treeAfter } from '../changes/apply';
import { changesField, valuesIn } from '../changes/change-set';
import { CATEGORY_SHAPE } from '../changes/fields';
import { findAll } from '../model/found';
import { numberCategories } from '../model/object-page';
import type { BroughtTree } from '../rows/batch';
import type { Guards } from '../rows/guards';
import { indexIds } from './index-ids';
import { planCategories } from './plan-categories';
import { isSkipped, type Plan, type StoreLookups, type Verdict } from './types';

/** Where objects are their own tree, one that may not be created gets no category either. */
async function ofStoredObjects(
  tree: BroughtTree,
  { catalog, findBareObjects }: StoreLookups,
): Promise<BroughtTree> {
  const stored = await findAll(findBareObjects, indexIds(tree.ids, catalog.keyOf));
  const kept = <T>(column: T[]): T[] => column.filter((_, at) => stored[at]);
  const { ids, names, parents, entries = [] } = tree;
  return { ids: kept(ids), names: names && kept(names), parents: kept(parents), entries: kept(entries) };
}

/**
 * Plans objects as if the categories that their file brings were there, and then creates only those that the
 * written objects are in or below. So a skipped row creates nothing.
 */
export async function planWithTree(
  { tree: given, keepBlanks, updateOnly }: Guards & { tree?: BroughtTree },
  lookups: StoreLookups,
  planObjects: (lookups: StoreLookups, refused?: ReadonlyMap<number, Verdict>) => Promise<Plan>,
): Promise<Plan> {
  if (!given) return planObjects(lookups);
  const brought = updateOnly && given.entries ? await ofStoredObjects(given, lookups) : given;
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
    if (isSkipped(ofTree.verdicts[at])) refused.set(entry, ofTree.verdicts[at] as Verdict);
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
