import type { IdIndex } from '../../base/id-index';
import { caselessKey } from '../../base/ids';
import { listed, plural, quoted } from '../../base/wording';
import { toPages } from '../changes/apply';
import { type FieldValues, noChanges, slotsIn } from '../changes/change-set';
import { ChangeWriter } from '../changes/change-writer';
import { CATEGORY, FIRST_VALUE, MEASURE_SHAPE, NAME, objectFields, valuesReader } from '../changes/fields';
import type { Catalog } from '../model/catalog';
import { type FoundPage, findAll, matchPage } from '../model/found';
import type { Measure } from '../model/records';
import { isRounded } from '../review/suggest';
import type { ObjectsBatch } from '../rows/batch';
import { indexIds } from './index-ids';
import { lostZeros } from './lost-zeros';
import { Notices } from './notices';
import { type Plan, type StoreLookups, Verdict } from './types';

/** Measures match by name in any letter case, whatever `idMatching` says of ids. */
export function findMeasure(measures: readonly Measure[], name: string): Measure | undefined {
  return measures.find((measure) => caselessKey(measure.name) === caselessKey(name));
}

function measuresOf(batch: ObjectsBatch, catalog: Catalog): Measure[] {
  const names = batch.measures.map((column) => column.name);
  indexIds(names, caselessKey);
  let slot = catalog.nextSlot;
  return names.map((name) => findMeasure(catalog.measures, name) ?? { slot: slot++, name });
}

async function* everyObject(lookups: StoreLookups, index: IdIndex): AsyncGenerator<FoundPage> {
  for await (const page of lookups.allObjects()) yield matchPage(page, index);
}

/** Walks the stored objects a page at a time, and then the new ones, so that no object is held but as a change. */
export async function planObjects(batch: ObjectsBatch, lookups: StoreLookups): Promise<Plan> {
  const { catalog } = lookups;
  const index = indexIds(batch.ids, catalog.keyOf);
  const measures = measuresOf(batch, catalog);
  const slots = [...new Set([...catalog.measures, ...measures].map(({ slot }) => slot))];
  const places = measures.map(({ slot }) => FIRST_VALUE + slots.indexOf(slot));
  const blank = objectFields(slots).map(() => '');
  const writer = new ChangeWriter(objectFields(slots));
  const unresolved = new Set(batch.unresolved);
  const notices = new Notices();

  const planEntry = (entry: number, seq: number, id: string, before: FieldValues | null): Verdict => {
    let category = batch.categories?.[entry];
    if (category) {
      const stored = unresolved.has(entry) ? undefined : catalog.tree.get(category);
      if (!stored) return Verdict.categoryNotFound;
      notices.matched(category, stored.id);
      category = stored.id;
    }
    notices.matched(batch.ids[entry], id);
    const after = (before ?? blank).slice();
    after[NAME] = notices.field(batch.names?.[entry], after[NAME]);
    after[CATEGORY] = notices.field(category, after[CATEGORY]);
    for (let column = 0; column < places.length; column++)
      after[places[column]] = notices.field(batch.measures[column].values[entry], after[places[column]]);
    if (!writer.add({ seq, id, before, after }, entry)) return Verdict.unchanged;
    return before ? Verdict.update : Verdict.create;
  };

  // Each entry is unknown until its object is met.
  const verdicts = new Uint8Array(batch.ids.length).fill(Verdict.objectNotFound);
  const setAside = new Set(batch.removeMissing ? batch.setAside.map(catalog.keyOf) : []);
  const stored = batch.removeMissing ? everyObject(lookups, index) : lookups.findObjects(index);
  for await (const { page, ids, entries } of stored) {
    const valuesAt = valuesReader(page, slots);
    entries.forEach((entry, at) => {
      const [seq, id] = [page.seqs[at], ids[at]];
      if (entry >= 0) verdicts[entry] = planEntry(entry, seq, id, valuesAt(at));
      else if (batch.removeMissing && !setAside.has(catalog.keyOf(id)))
        writer.add({ seq, id, before: valuesAt(at), after: null }, verdicts.length);
    });
  }
  batch.ids.forEach((id, entry) => {
    if (verdicts[entry] === Verdict.objectNotFound && !isRounded(id))
      verdicts[entry] = planEntry(entry, 0, id, null);
  });
  const objects = writer.finish();

  // A measure comes to exist with its first value.
  const filled = slotsIn(objects);
  const made = measures.filter(({ slot }) => slot >= catalog.nextSlot && filled.includes(slot));
  const names = made.map(({ name }) => quoted(name));
  const zeros = lostZeros(batch.ids, verdicts, catalog.keyOf);
  return {
    changes: {
      ...noChanges(),
      measures: toPages(
        MEASURE_SHAPE,
        made.map((after) => ({ before: null, after })),
      ),
      objects,
    },
    verdicts,
    problems: [],
    notices: [
      ...(names.length > 0
        ? [`New ${plural(names.length, 'measure')}: ${listed(names, names.length)}.`]
        : []),
      ...notices.sentences(),
      ...zeros.notices(await findAll(lookups.findObjects, zeros.index)),
    ],
  };
}
