import { IdIndex } from '../../base/id-index';
import { quoted } from '../../base/wording';
import type { Catalog } from '../model/catalog';
import type { FindObjects } from '../model/found';
import { objectsIn } from '../model/object-page';
import {
  applyChanges,
  type Category,
  type Change,
  type Measure,
  type StoredObject,
  sameCategory,
  sameObject,
  subject,
} from '../model/records';
import { usageChanges } from '../model/totals';
import { moveSlots } from '../model/values';
import { emptyPlan } from './empty-plan';
import { findMeasure } from './plan-objects';
import { removeCategories } from './remove-categories';
import { settleParents } from './settle-parents';
import { type Lookups, type Plan, Verdict } from './types';

/** Two ids of an import can be one after a change of `idMatching`. */
const MERGED = 'it is one id with another now that letter case is ignored';

function leaveAlone(plan: Plan, noun: string, id: string, reason = 'it has changed since'): void {
  const message = `${noun} ${quoted(id)} is left alone, because ${reason}.`;
  plan.problems.push({ code: 'changedSince', id, message, entries: [] });
}

/** Whether a record still stands as the import left it. */
function untouched<T>(now: T | undefined, left: T | null, same: (a: T, b: T) => boolean): boolean {
  return now && left ? same(now, left) : !now && !left;
}

/** Brings back renamed and removed measures, and returns those that the import made. */
function restoreMeasures(plan: Plan, done: Change<Measure>[], { measures }: Catalog): Measure[] {
  const made: Measure[] = [];
  for (const change of done) {
    const { slot, name } = subject(change);
    const now = measures.find((measure) => measure.slot === slot);
    const rival = change.before && findMeasure(measures, change.before.name);
    if (!untouched(now, change.after, (a, b) => a.name === b.name)) leaveAlone(plan, 'Measure', name);
    else if (rival && rival !== now)
      leaveAlone(plan, 'Measure', name, 'another measure has its old name now');
    else if (change.before) plan.changes.measures.push({ before: change.after, after: change.before });
    else made.push(subject(change));
  }
  return made;
}

/** Brings back changed and removed categories, and returns those that the import made. */
function restoreCategories(plan: Plan, done: Change<Category>[], catalog: Catalog): Category[] {
  const made: Category[] = [];
  const wishes: Category[] = [];
  const index = new IdIndex(done.length, catalog.keyOf);
  for (const change of done) {
    const { id } = subject(change);
    if (!untouched(catalog.tree.get(id), change.after, sameCategory)) leaveAlone(plan, 'Category', id);
    else if (!change.before) made.push(subject(change));
    else if (index.add(id) < wishes.length) leaveAlone(plan, 'Category', id, MERGED);
    else wishes.push(change.before);
  }
  const { refused } = settleParents(wishes, index, catalog);
  wishes.forEach((wish, entry) => {
    const verdict = refused.get(entry);
    if (verdict === undefined) {
      // The old parent may have been removed and made again in another letter case.
      const parent = wish.parent && (catalog.tree.get(wish.parent)?.id ?? wish.parent);
      plan.changes.categories.push({ before: catalog.tree.get(wish.id) ?? null, after: { ...wish, parent } });
    } else {
      const fate = verdict === Verdict.cycle ? 'is below it now, which would make a cycle' : 'is gone';
      leaveAlone(plan, 'Category', wish.id, `its old parent ${quoted(wish.parent ?? '')} ${fate}`);
    }
  });
  return made;
}

/** For each change, whether its object is as the import left it. Of the stored objects, one page is held at a time. */
async function untouchedObjects(
  done: Change<StoredObject>[],
  entries: number[],
  found: ReturnType<FindObjects>,
): Promise<boolean[]> {
  // The changes of each entry, as a chain. There are several only where ids have become one.
  const last = new Int32Array(done.length).fill(-1);
  const earlier = new Int32Array(done.length);
  entries.forEach((entry, at) => {
    earlier[at] = last[entry];
    last[entry] = at;
  });
  const result = done.map(({ after }) => untouched(undefined, after, sameObject));
  for await (const { page, entries: asked } of found) {
    objectsIn(page).forEach((now, place) => {
      for (let at = asked[place] < 0 ? -1 : last[asked[place]]; at >= 0; at = earlier[at])
        result[at] = untouched(now, done[at].after, sameObject);
    });
  }
  return result;
}

async function restoreObjects(
  plan: Plan,
  done: Change<StoredObject>[],
  then: readonly Measure[],
  lookups: Lookups,
): Promise<void> {
  const { catalog } = lookups;
  const { tree, measures } = catalog;
  const index = new IdIndex(done.length, catalog.keyOf);
  const entries = done.map((change) => index.add(subject(change).id));
  const isUntouched = await untouchedObjects(done, entries, lookups.findObjects(index));
  const taken = new Uint8Array(index.size);
  const restored = new Set(plan.changes.categories.map((change) => subject(change).id));
  const standing = applyChanges(measures, plan.changes.measures, (measure) => measure.slot);
  // A value goes back to its own measure, or else to the one that has that measure's name now.
  const homes = new Map(
    then.flatMap(({ slot, name }) => {
      const home = standing.find((measure) => measure.slot === slot) ?? findMeasure(standing, name);
      return home ? [[slot, home.slot]] : [];
    }),
  );
  const homeOf = (slot: number): number | undefined =>
    homes.get(slot) ?? standing.find((measure) => measure.slot === slot)?.slot;
  done.forEach((change, at) => {
    const { id } = subject(change);
    const { before: old, after: now } = change;
    const category =
      old?.category && (restored.has(old.category) ? old.category : tree.get(old.category)?.id);
    if (!isUntouched[at]) {
      leaveAlone(plan, 'Object', id);
    } else if (!old) {
      plan.changes.objects.push({ before: now, after: null });
    } else if (category === undefined) {
      leaveAlone(plan, 'Object', id, `its old category ${quoted(old.category ?? '')} is gone`);
    } else if (!now && taken[entries[at]]++ > 0) {
      leaveAlone(plan, 'Object', id, MERGED);
    } else {
      const values = old.values === now?.values ? old.values : moveSlots(old.values, homeOf);
      const after = category === old.category && values === old.values ? old : { ...old, category, values };
      if (!now || !sameObject(now, after)) plan.changes.objects.push({ before: now, after });
    }
  });
}

/**
 * Takes back an import's changes, except to records that have changed since.
 * What objects refer to is brought back before them, and removed after them.
 */
export async function planUndo(importId: number, lookups: Lookups): Promise<Plan> {
  const { catalog } = lookups;
  const { changes: done, measures: then, undoneBy } = await lookups.earlierImport(importId);
  const plan = emptyPlan();
  if (undoneBy !== undefined) plan.notices.push(`Import ${undoneBy} has undone this import already.`);
  const madeMeasures = restoreMeasures(plan, done.measures, catalog);
  const madeCategories = restoreCategories(plan, done.categories, catalog);
  await restoreObjects(plan, done.objects, then, lookups);
  removeCategories(plan, madeCategories, catalog);
  const usage = usageChanges(madeMeasures.length > 0 ? plan.changes.objects : []);
  for (const before of madeMeasures) {
    const used = (catalog.usage.get(before.slot) ?? 0) + (usage.get(before.slot) ?? 0);
    if (used > 0) leaveAlone(plan, 'Measure', before.name, 'objects still have values for it');
    else plan.changes.measures.push({ before, after: null });
  }
  return plan;
}
