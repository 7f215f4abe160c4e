import { noChanges, type PlannedChanges } from '../records';
import { planAssignments } from './plan-assignments';
import type { Lookups, Plan } from './types';

/** `planAssignments` against the store. */
export async function planMoves(
  forward: Parameters<typeof planAssignments>[0],
  lookups: Lookups,
): Promise<Plan<PlannedChanges>> {
  const { keyOf, tree } = lookups.catalog;
  const { objects, verdicts, notices } = await planAssignments(forward, {
    keyOf,
    findObjects: lookups.findObjects,
    findCategory: tree.get,
  });
  return { changes: { ...noChanges(), objects }, verdicts, problems: [], notices };
}
