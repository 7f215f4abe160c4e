import { noChanges, type PlannedChanges } from '../model/records';
import { planAssignments } from './plan-assignments';
import type { Lookups, Plan } from './types';

/** `planAssignments` against the store. */
export async function planMoves(
  forward: Parameters<typeof planAssignments>[0],
  lookups: Lookups,
): Promise<Plan<PlannedChanges>> {
  const { keyOf, tree, categoryIds } = lookups.catalog;
  const { objects, verdicts, notices } = await planAssignments(forward, {
    keyOf,
    findObjects: lookups.findObjects,
    categoryIds,
    numberOf: (id) => tree.indexOf(id) + 1,
  });
  return { changes: { ...noChanges(), objects }, verdicts, problems: [], notices };
}
