import { toPages } from '../../changes/apply';
import { invert } from '../../changes/change-set';
import { usageChanges } from '../../changes/changed-totals';
import { DEFINITION_SHAPE } from '../../changes/fields';
import type { Catalog } from '../../model/catalog';
import { DEFINED, type Defined, type Definition } from '../../model/records';
import { removeCategories } from '../remove-categories';
import { emptyPlan, type Plan, type StoreLookups } from '../types';
import { type LeftAlone, leftAloneProblems } from './left-alone';
import { restoreCategories } from './restore-categories';
import { restoreDefinitions } from './restore-definitions';
import { restoreObjects } from './restore-objects';

/** Adds to a plan the removal of those that no object has a value for after it, and gives the others. */
function removeUnused(plan: Plan, of: Defined, made: Definition[], catalog: Catalog): LeftAlone[] {
  const usage = usageChanges(made.length > 0 ? plan.changes.objects : [], of);
  const inUse = made.filter(({ slot }) => (catalog.usage[of].get(slot) ?? 0) + (usage.get(slot) ?? 0) > 0);
  const removals = made.flatMap((before) => (inUse.includes(before) ? [] : { before, after: null }));
  plan.changes[of].push(...toPages(DEFINITION_SHAPE, removals));
  return inUse.map(({ slot, name }) => ({
    seq: slot,
    id: name,
    causes: ['objects still have values for it'],
  }));
}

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

  const defined = DEFINED.map((of) => ({ of, ...restoreDefinitions(of, done[of].map(invert), catalog) }));
  const categories = {
    of: 'categories' as const,
    ...restoreCategories(done.categories.map(invert), catalog),
  };
  for (const { of, pages, left } of [...defined, categories]) {
    plan.changes[of] = pages;
    plan.problems = plan.problems.concat(await leftAloneProblems(of, left, earlier));
  }
  await restoreObjects(plan, done.objects.map(invert), earlier, lookups);

  removeCategories(plan, categories.made, catalog);
  for (const { of, made } of defined)
    plan.problems.push(...(await leftAloneProblems(of, removeUnused(plan, of, made, catalog), earlier)));
  return plan;
}
