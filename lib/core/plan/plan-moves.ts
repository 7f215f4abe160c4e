import { emptyPlan } from './empty-plan';
import { planAssignments } from './plan-assignments';
import type { Lookups, Plan } from './types';

/** `planAssignments` against the store. */
export async function planMoves(
  forward: Parameters<typeof planAssignments>[0],
  lookups: Lookups,
): Promise<Plan> {
  const { keyOf, tree } = lookups.catalog;
  const { objects, verdicts, notices } = await planAssignments(forward, {
    keyOf,
    findObjects: lookups.findObjects,
    findCategory: tree.get,
  });
  const plan = { ...emptyPlan(), verdicts, notices };
  plan.changes.objects = objects;
  return plan;
}
