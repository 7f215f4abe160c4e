import { noChanges } from '../changes/change-set';
import { ChangeWriter } from '../changes/change-writer';
import { CATEGORY_SHAPE } from '../changes/fields';
import type { Catalog } from '../model/catalog';
import type { CategoriesBatch } from '../rows/batch';
import { indexIds } from './index-ids';
import { lostZeros } from './lost-zeros';
import { Notices } from './notices';
import { removeCategories } from './remove-categories';
import { scopeOf } from './scope';
import { type ParentRequest, settleParents } from './settle-parents';
import { type Plan, Verdict } from './types';

/** Plans the entries of stored categories, with the others set aside as not found. */
function planUpdates(batch: CategoriesBatch, catalog: Catalog): Plan {
  const isStored = (id: string): boolean => catalog.tree.indexOf(id) >= 0;
  const entries = [...batch.ids.keys()].filter((entry) => isStored(batch.ids[entry]));
  const pick = (column: string[]): string[] => entries.map((entry) => column[entry]);
  const unresolved = new Set(batch.unresolved);
  const plan = planEntries(
    {
      ...batch,
      ids: pick(batch.ids),
      names: batch.names && pick(batch.names),
      categories: batch.categories && pick(batch.categories),
      unresolved: [...entries.keys()].filter((at) => unresolved.has(entries[at])),
      setAside: batch.setAside.concat(batch.ids.filter((id) => !isStored(id))),
    },
    catalog,
  );
  const verdicts = new Uint8Array(batch.ids.length).fill(Verdict.objectNotFound);
  for (const [at, entry] of entries.entries()) verdicts[entry] = plan.verdicts[at];
  const problems = plan.problems.map((problem) => ({
    ...problem,
    entries: problem.entries.map((at) => entries[at]),
  }));
  return { ...plan, verdicts, problems };
}

export function planCategories(batch: CategoriesBatch, catalog: Catalog): Plan {
  return (batch.updateOnly ? planUpdates : planEntries)(batch, catalog);
}

function planEntries(batch: CategoriesBatch, catalog: Catalog): Plan {
  const { tree, keyOf } = catalog;
  const index = indexIds(batch.ids, keyOf);
  const setAside = new Set(batch.setAside.map(keyOf));
  const unresolved = new Set(batch.unresolved);
  const requests = batch.ids.map((id, entry): ParentRequest => {
    if (unresolved.has(entry)) return { id, parent: undefined };
    const given = batch.categories?.[entry];
    const stays = given === undefined || (given === '' && batch.keepBlanks);
    return { id, parent: (stays ? tree.get(id)?.parent : given) || null };
  });
  const { refused, cycles } = settleParents(requests, index, catalog, setAside);

  const notices = new Notices(batch.keepBlanks);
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
  const scope = scopeOf(catalog, batch.within);
  const plan = {
    removable: scope.categories,
    changes: { ...noChanges(), categories: writer.finish() },
    verdicts,
    problems: cycles,
    notices: [...notices.sentences(), ...zeros.notices(zeros.index.ids.map(tree.get))],
  };
  if (batch.removeMissing) {
    const missing = tree.nodes.filter(
      ({ id }) => scope.has(id) && !index.has(id) && !setAside.has(keyOf(id)),
    );
    removeCategories(plan, missing, catalog);
  }
  return plan;
}
