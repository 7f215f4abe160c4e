import { caselessKey } from '../../base/ids';
import { listed, plural, quoted } from '../../base/wording';
import type { Catalog } from '../model/catalog';
import { findAll } from '../model/found';
import { type Measure, noChanges, sameObject } from '../model/records';
import { packValues, unpackValues } from '../model/values';
import { isRounded } from '../review/suggest';
import type { ObjectsBatch } from '../rows/batch';
import { indexIds } from './index-ids';
import { lostZeros } from './lost-zeros';
import { Notices } from './notices';
import { type Lookups, type Plan, Verdict } from './types';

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

export async function planObjects(batch: ObjectsBatch, lookups: Lookups): Promise<Plan> {
  const { catalog } = lookups;
  const index = indexIds(batch.ids, catalog.keyOf);
  const found = await findAll(lookups.findObjects, index);
  const measures = measuresOf(batch, catalog);
  const unresolved = new Set(batch.unresolved);
  const notices = new Notices();
  const changes = noChanges();
  const filled = new Set<number>();

  const verdicts = Uint8Array.from(batch.ids, (id, entry) => {
    const before = found[entry] ?? null;
    if (!before && isRounded(id)) return Verdict.objectNotFound;
    let category = batch.categories?.[entry];
    if (category) {
      const stored = unresolved.has(entry) ? undefined : catalog.tree.get(category);
      if (!stored) return Verdict.categoryNotFound;
      notices.matched(category, stored.id);
      category = stored.id;
    }
    if (before) notices.matched(id, before.id);
    const values = unpackValues(before?.values ?? '');
    measures.forEach(({ slot }, column) => {
      values[slot] = notices.field(batch.measures[column].values[entry], values[slot] ?? '');
      if (values[slot] !== '') filled.add(slot);
    });
    const after = {
      seq: before?.seq ?? 0,
      id: before?.id ?? id,
      name: notices.field(batch.names?.[entry], before?.name ?? ''),
      category: notices.field(category, before?.category ?? '') || null,
      values: packValues(values),
    };
    if (before && sameObject(before, after)) return Verdict.unchanged;
    changes.objects.push({ before, after });
    return before ? Verdict.update : Verdict.create;
  });

  // A measure comes to exist with its first value.
  changes.measures = measures
    .filter(({ slot }) => slot >= catalog.nextSlot && filled.has(slot))
    .map((after) => ({ before: null, after }));

  if (batch.removeMissing) {
    const setAside = new Set(batch.setAside.map(catalog.keyOf));
    for await (const page of lookups.allObjects()) {
      for (const before of page) {
        if (!index.has(before.id) && !setAside.has(catalog.keyOf(before.id)))
          changes.objects.push({ before, after: null });
      }
    }
  }
  const names = changes.measures.map(({ after }) => quoted(after?.name ?? ''));
  const newMeasures =
    names.length > 0 ? [`New ${plural(names.length, 'measure')}: ${listed(names, names.length)}.`] : [];
  const zeros = lostZeros(batch.ids, verdicts, catalog.keyOf);
  return {
    changes,
    verdicts,
    problems: [],
    notices: [
      ...newMeasures,
      ...notices.sentences(),
      ...zeros.notices(await findAll(lookups.findObjects, zeros.index)),
    ],
  };
}
