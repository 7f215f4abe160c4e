import type { Catalog } from '../model/catalog';
import { noChanges, sameCategory } from '../model/records';
import type { CategoriesBatch } from '../rows/batch';
import { indexIds } from './index-ids';
import { lostZeros } from './lost-zeros';
import { Notices } from './notices';
import { removeCategories } from './remove-categories';
import { settleParents, type Wish } from './settle-parents';
import { type Plan, Verdict } from './types';

export function planCategories(batch: CategoriesBatch, catalog: Catalog): Plan {
  const { tree, keyOf } = catalog;
  const index = indexIds(batch.ids, keyOf);
  const setAside = new Set(batch.setAside.map(keyOf));
  const unresolved = new Set(batch.unresolved);
  const wishes = batch.ids.map((id, entry): Wish => {
    if (unresolved.has(entry)) return { id, parent: undefined };
    return { id, parent: (batch.categories ? batch.categories[entry] : tree.get(id)?.parent) || null };
  });
  const { refused, cycles } = settleParents(wishes, index, catalog, setAside);

  const notices = new Notices();
  const changes = noChanges();
  const spelling = (id: string): string => {
    const stored = tree.get(id)?.id ?? batch.ids[index.get(id) as number];
    notices.matched(id, stored);
    return stored;
  };
  const verdicts = Uint8Array.from(wishes, ({ id, parent }, entry) => {
    const refusal = refused.get(entry);
    if (refusal !== undefined) return refusal;
    const before = tree.get(id) ?? null;
    const after = {
      seq: before?.seq ?? 0,
      id: spelling(id),
      name: notices.field(batch.names?.[entry], before?.name ?? ''),
      parent: notices.field(parent ? spelling(parent) : '', before?.parent ?? '') || null,
    };
    if (before && sameCategory(before, after)) return Verdict.unchanged;
    changes.categories.push({ before, after });
    return before ? Verdict.update : Verdict.create;
  });

  const zeros = lostZeros(batch.ids, verdicts, keyOf);
  const plan = {
    changes,
    verdicts,
    problems: cycles,
    notices: [...notices.sentences(), ...zeros.notices(zeros.index.ids.map(tree.get))],
  };
  if (batch.removeMissing) {
    const missing = tree.nodes.filter(({ id }) => !index.has(id) && !setAside.has(keyOf(id)));
    removeCategories(plan, missing, catalog);
  }
  return plan;
}
