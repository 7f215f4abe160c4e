import { IdIndex } from '../../base/id-index';
import { Refusal } from '../../base/refusal';
import { type ChangePage, type FieldValues, noChanges, valueField } from '../changes/change-set';
import { ChangeWriter } from '../changes/change-writer';
import { CATEGORY, NAME, objectFields, valuesReader } from '../changes/fields';
import { type FoundPage, findAll, matchPage } from '../model/found';
import { DEFINED } from '../model/records';
import { isBelow } from '../model/tree';
import { isRounded } from '../review/suggest';
import type { ObjectsBatch } from '../rows/batch';
import { defineColumns, definitionChanges } from './define-columns';
import { indexIds } from './index-ids';
import { lostZeros } from './lost-zeros';
import { Notices } from './notices';
import type { Scope } from './scope';
import { type Plan, type StoreLookups, Verdict } from './types';

async function* everyObject(lookups: StoreLookups, index: IdIndex): AsyncGenerator<FoundPage> {
  for await (const page of lookups.allObjects()) yield matchPage(page, index);
}

/** The `seq` of each object that an import made, or one that only added to it. */
async function madeBy(importId: number, lookups: StoreLookups): Promise<Set<number>> {
  const objects: ChangePage[] = [];
  for (const id of [importId, ...(await lookups.amendmentsOf(importId))])
    objects.push(...(await lookups.earlierImport(id)).changes.objects);
  const made = new Set(objects.flatMap(({ seqs, actions }) => seqs.filter((_, at) => actions[at] === 'c')));
  if (made.size > 0) return made;
  throw new Refusal('nothingToReplace', `Import ${importId} made no objects, so there are none to replace.`);
}

/** How many stored objects in the scope have a row that was set aside, and no other. */
async function countSetAside(
  batch: ObjectsBatch,
  index: IdIndex,
  lookups: StoreLookups,
  scope: Scope,
): Promise<number> {
  const others = new IdIndex(batch.setAside.length, lookups.catalog.keyOf);
  for (const id of batch.setAside) if (!index.has(id)) others.add(id);
  let count = 0;
  const { categoryIds } = lookups.catalog;
  for await (const { page, entries } of lookups.findBareObjects(others))
    count += entries.filter(
      (entry, at) => entry >= 0 && scope.has(categoryIds[page.categories[at]] ?? ''),
    ).length;
  return count;
}

/** Walks the stored objects a page at a time, and then the new ones, so that no object is held but as a change. */
export async function planObjects(
  batch: ObjectsBatch,
  lookups: StoreLookups,
  scope: Scope,
  refused?: ReadonlyMap<number, Verdict>,
): Promise<Plan> {
  const { catalog } = lookups;
  const index = indexIds(batch.ids, catalog.keyOf);
  const wanted = DEFINED.map((of) => defineColumns(of, batch[of] ?? [], catalog));
  const [measures, attributes] = DEFINED.map((of, at) => [
    ...new Set([...catalog[of], ...wanted[at]].map(({ slot }) => slot)),
  ]);
  const fields = objectFields(measures, attributes);
  const columns = DEFINED.flatMap((of) => (batch[of] ?? []).map(({ values }) => values));
  const places = DEFINED.flatMap((of, at) =>
    wanted[at].map(({ slot }) => fields.indexOf(valueField(slot, of))),
  );
  const blank = fields.map(() => '');
  const writer = new ChangeWriter(fields);
  const unresolved = new Set(batch.unresolved);
  const notices = new Notices(batch.keepBlanks);

  const planEntry = (entry: number, seq: number, id: string, before: FieldValues | null): Verdict => {
    if (refused?.has(entry)) return refused.get(entry) as Verdict;
    let category = batch.categories?.[entry];
    if (category) {
      const stored = unresolved.has(entry) ? undefined : catalog.tree.get(category);
      if (!stored) return Verdict.categoryNotFound;
      notices.matched(category, stored.id);
      category =
        batch.keepsBelow && before && isBelow(catalog.tree, before[CATEGORY], stored.id) ? '' : stored.id;
    }
    notices.matched(batch.ids[entry], id);
    const after = (before ?? blank).slice();
    after[NAME] = notices.field(batch.names?.[entry], after[NAME]);
    after[CATEGORY] = notices.field(category, after[CATEGORY]);
    for (let column = 0; column < places.length; column++)
      after[places[column]] = notices.field(columns[column][entry], after[places[column]]);
    if (!writer.add({ seq, id, before, after }, entry)) return Verdict.unchanged;
    return before ? Verdict.update : Verdict.create;
  };

  // Each entry is unknown until its object is met.
  const verdicts = new Uint8Array(batch.ids.length).fill(Verdict.objectNotFound);
  const replaced = batch.replaces === undefined ? undefined : await madeBy(batch.replaces, lookups);
  const removes = batch.removeMissing || replaced !== undefined;
  const setAside = new Set(removes ? batch.setAside.map(catalog.keyOf) : []);
  let met = 0;
  for await (const { page, ids, entries } of removes
    ? everyObject(lookups, index)
    : lookups.findObjects(index)) {
    const valuesAt = valuesReader(page, fields);
    entries.forEach((entry, at) => {
      const [seq, id] = [page.seqs[at], ids[at]];
      const isInScope = scope.has(catalog.categoryIds[page.categories[at]] ?? '');
      if (entry >= 0) {
        if (isInScope) met++;
        verdicts[entry] = planEntry(entry, seq, id, valuesAt(at));
      } else if (
        ((batch.removeMissing && isInScope) || replaced?.has(seq)) &&
        !setAside.has(catalog.keyOf(id))
      )
        writer.add({ seq, id, before: valuesAt(at), after: null }, verdicts.length);
    });
  }
  batch.ids.forEach((id, entry) => {
    if (verdicts[entry] === Verdict.objectNotFound && !batch.updateOnly && !isRounded(id))
      verdicts[entry] = planEntry(entry, 0, id, null);
  });
  const objects = writer.finish();

  const defined = DEFINED.map((of, at) => definitionChanges(of, wanted[at], objects, catalog));
  const zeros = lostZeros(batch.ids, verdicts, catalog.keyOf);
  const unmet = scope.objects - met;
  return {
    changes: { ...noChanges(), measures: defined[0].pages, attributes: defined[1].pages, objects },
    verdicts,
    problems: [],
    notices: [
      ...defined.flatMap((one) => one.notices),
      ...notices.sentences(),
      ...zeros.notices(await findAll(lookups.findBareObjects, zeros.index)),
    ],
    missing: unmet > 0 ? unmet - (await countSetAside(batch, index, lookups, scope)) : 0,
    removable: replaced && !batch.removeMissing ? replaced.size : scope.objects,
  };
}
