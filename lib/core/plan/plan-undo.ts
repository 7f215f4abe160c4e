import type { Catalog } from '../catalog';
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
import { keepSlots } from '../values';
import { quoted } from '../wording';
import { emptyPlan } from './empty-plan';
import { indexIds } from './index-ids';
import { findMeasure } from './plan-objects';
import { removeCategories } from './remove-categories';
import { settleParents } from './settle-parents';
import { type Lookups, type Plan, Verdict } from './types';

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
  for (const change of done) {
    const { id } = subject(change);
    if (!untouched(catalog.tree.get(id), change.after, sameCategory)) leaveAlone(plan, 'Category', id);
    else if (change.before) wishes.push(change.before);
    else made.push(subject(change));
  }
  const index = indexIds(
    wishes.map((wish) => wish.id),
    catalog.keyOf,
  );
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

async function restoreObjects(plan: Plan, done: Change<StoredObject>[], lookups: Lookups): Promise<void> {
  const { tree, keyOf, measures } = lookups.catalog;
  const found = await lookups.findObjects(
    indexIds(
      done.map((change) => subject(change).id),
      keyOf,
    ),
  );
  const restored = new Set(plan.changes.categories.map((change) => subject(change).id));
  const slots = new Set(applyChanges(measures, plan.changes.measures, (m) => m.slot).map((m) => m.slot));
  done.forEach((change, entry) => {
    const { id } = subject(change);
    const now = found[entry];
    const old = change.before;
    const category =
      old?.category && (restored.has(old.category) ? old.category : tree.get(old.category)?.id);
    if (!untouched(now, change.after, sameObject)) {
      leaveAlone(plan, 'Object', id);
    } else if (!old) {
      plan.changes.objects.push({ before: change.after, after: null });
    } else if (category === undefined) {
      leaveAlone(plan, 'Object', id, `its old category ${quoted(old.category ?? '')} is gone`);
    } else {
      // A value whose measure has been removed since has nowhere to go back to.
      const values =
        old.values === now?.values ? old.values : keepSlots(old.values, (slot) => slots.has(slot));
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
  const done = await lookups.changesOf(importId);
  const plan = emptyPlan();
  const madeMeasures = restoreMeasures(plan, done.measures, catalog);
  const madeCategories = restoreCategories(plan, done.categories, catalog);
  await restoreObjects(plan, done.objects, lookups);
  removeCategories(plan, madeCategories, catalog);
  const usage = usageChanges(madeMeasures.length > 0 ? plan.changes.objects : []);
  for (const before of madeMeasures) {
    const used = (catalog.usage.get(before.slot) ?? 0) + (usage.get(before.slot) ?? 0);
    if (used > 0) leaveAlone(plan, 'Measure', before.name, 'objects still have values for it');
    else plan.changes.measures.push({ before, after: null });
  }
  return plan;
}
