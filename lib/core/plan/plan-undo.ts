import type { Catalog } from '../catalog';
import { findAll } from '../found';
import { IdIndex } from '../id-index';
import {
  applyChanges,
  type Category,
  type Change,
  type Measure,
  type StoredObject,
  sameCategory,
  sameObject,
  subject,
} from '../records';
import { usageChanges } from '../totals';
import { moveSlots } from '../values';
import { quoted } from '../wording';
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
  const found = await findAll(lookups.findObjects, index);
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
    const now = found[entries[at]];
    const old = change.before;
    const category =
      old?.category && (restored.has(old.category) ? old.category : tree.get(old.category)?.id);
    if (!untouched(now, change.after, sameObject)) {
      leaveAlone(plan, 'Object', id);
    } else if (!old) {
      plan.changes.objects.push({ before: change.after, after: null });
    } else if (category === undefined) {
      leaveAlone(plan, 'Object', id, `its old category ${quoted(old.category ?? '')} is gone`);
    } else if (!now && taken[entries[at]]++ > 0) {
      leaveAlone(plan, 'Object', id, MERGED);
    } else {
      const values = old.values === now?.values ? old.values : moveSlots(old.values, homeOf);
      const after = category === old.category && values === old.values ? old : { ...old, category, values };
      if (!now || !sameObject(now, after)) plan.changes.objects.push({ before: change.after, after });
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
