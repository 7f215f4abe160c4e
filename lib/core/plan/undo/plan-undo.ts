import { toPages } from '../../changes/apply';
import { invert } from '../../changes/change-set';
import { usageChanges } from '../../changes/changed-totals';
import { MEASURE_SHAPE } from '../../changes/fields';
import { removeCategories } from '../remove-categories';
import { emptyPlan, type Plan, type StoreLookups } from '../types';
import { leftAloneProblems } from './left-alone';
import { restoreCategories } from './restore-categories';
import { restoreMeasures } from './restore-measures';
import { restoreObjects } from './restore-objects';

/**
 * Takes back an import's changes, except to fields that have changed since.
 * What objects refer to is brought back before them, and removed after them.
 */
export async function planUndo(importId: number, lookups: StoreLookups): Promise<Plan> {
  const { catalog } = lookups;
  const earlier = await lookups.earlierImport(importId);
  const done = earlier.changes;
  const plan = emptyPlan();
  if (earlier.undoneBy !== undefined)
    plan.notices.push(`Import ${earlier.undoneBy} has undone this import already.`);

  const measures = restoreMeasures(done.measures.map(invert), catalog);
  const categories = restoreCategories(done.categories.map(invert), catalog);
  plan.changes.measures = measures.pages;
  plan.changes.categories = categories.pages;
  plan.problems = [
    ...(await leftAloneProblems('measures', measures.left, earlier)),
    ...(await leftAloneProblems('categories', categories.left, earlier)),
  ];
  await restoreObjects(plan, done.objects.map(invert), earlier, lookups);

  removeCategories(plan, categories.made, catalog);
  const usage = usageChanges(measures.made.length > 0 ? plan.changes.objects : []);
  const inUse = measures.made.filter(
    ({ slot }) => (catalog.usage.get(slot) ?? 0) + (usage.get(slot) ?? 0) > 0,
  );
  const removals = measures.made.flatMap((before) => (inUse.includes(before) ? [] : { before, after: null }));
  plan.changes.measures.push(...toPages(MEASURE_SHAPE, removals));
  const kept = inUse.map(({ slot, name }) => ({
    seq: slot,
    id: name,
    causes: ['objects still have values for it'],
  }));
  plan.problems.push(...(await leftAloneProblems('measures', kept, earlier)));
  return plan;
}
