import { noChanges } from '../changes/change-set';
import { ChangeWriter } from '../changes/change-writer';
import { CATEGORY_SHAPE } from '../changes/fields';
import type { Catalog } from '../model/catalog';
import type { CategoriesBatch } from '../rows/batch';
import { indexIds } from './index-ids';
import { lostZeros } from './lost-zeros';
import { Notices } from './notices';
import { removeCategories } from './remove-categories';
import { type ParentRequest, settleParents } from './settle-parents';
import { type Plan, Verdict } from './types';

export function planCategories(batch: CategoriesBatch, catalog: Catalog): Plan {
  const { tree, keyOf } = catalog;
  const index = indexIds(batch.ids, keyOf);
  const setAside = new Set(batch.setAside.map(keyOf));
  const unresolved = new Set(batch.unresolved);
  const requests = batch.ids.map((id, entry): ParentRequest => {
    if (unresolved.has(entry)) return { id, parent: undefined };
    return { id, parent: (batch.categories ? batch.categories[entry] : tree.get(id)?.parent) || null };
  });
  const { refused, cycles } = settleParents(requests, index, catalog, setAside);

  const notices = new Notices();
  const writer = new ChangeWriter(CATEGORY_SHAPE.fields);
  const spelling = (id: string): string => {
    const stored = tree.get(id)?.id ?? batch.ids[index.get(id) as number];
    notices.matched(id, stored);
    return stored;
  };
  const verdicts = Uint8Array.from(requests, ({ id, parent }, entry) => {
    const refusal = refused.get(entry);
    if (refusal !== undefined) return refusal;
    const stored = tree.get(id);
    const change = {
      seq: stored?.seq ?? 0,
      id: stored ? spelling(id) : id,
      before: stored ? CATEGORY_SHAPE.valuesOf(stored) : null,
      after: [
        notices.field(batch.names?.[entry], stored?.name ?? ''),
        notices.field(parent ? spelling(parent) : '', stored?.parent ?? ''),
      ],
    };
    if (!writer.add(change)) return Verdict.unchanged;
    return stored ? Verdict.update : Verdict.create;
  });

  const zeros = lostZeros(batch.ids, verdicts, keyOf);
  const plan = {
    changes: { ...noChanges(), categories: writer.finish() },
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
