import { Refusal } from '../base/refusal';
import { changesIn } from '../core/changes/change-set';
import { findIn } from '../core/model/found';
import { numberCategories, pageOf } from '../core/model/object-page';
import { planAssignments } from '../core/plan/plan-assignments';
import { verdictDigits } from '../core/review/preview';
import { versionsOf } from '../core/review/problems';
import { allProblems, review } from '../core/review/review';
import type { AssignmentsBatch } from '../core/rows/batch';
import { prepare } from '../core/rows/mends';
import { behind, behindGathered, behindRead } from './internals';
import type { AssignmentsPlan, Gathered, Lookups, ReadResult } from './types';

/** Builds the reverse map, the illegal duplicates and the forward map of an assignments file. */
export function gather(file: ReadResult): Gathered {
  const { rows, keyOf } = behind(behindRead, file, 'readFile');
  if (rows.kind !== 'assignments') {
    throw new Refusal(
      'usage',
      `This was read as a file of ${rows.kind}. Read it with { kind: 'assignments' }.`,
    );
  }
  const prepared = prepare(rows, [], keyOf);
  const { forward } = prepared.gathered.batch as AssignmentsBatch;
  const result: Gathered = {
    reverse: new Map(
      forward.flatMap(({ category, objects }) => objects.map((id) => [id, category] as const)),
    ),
    forward: new Map(forward.map(({ category, objects }) => [category, objects])),
    illegalDuplicates: new Map(
      [...prepared.gathered.illegalDuplicates].map(([first, list]) => [
        rows.ids[first],
        versionsOf(rows, list, keyOf).map(({ category = '', lines }) => ({ category, lines })),
      ]),
    ),
  };
  behindGathered.set(result, prepared);
  return result;
}

/** Says what the file would do to the host's objects. Changes nothing. */
export async function plan(gathered: Gathered, lookups: Lookups): Promise<AssignmentsPlan> {
  const prepared = behind(behindGathered, gathered, 'gather');
  const { keyOf } = prepared;
  const { forward } = prepared.gathered.batch as AssignmentsBatch;
  const byKey = <T extends { id: string }>(found: Iterable<T>): Map<string, T> =>
    new Map(Array.from(found, (one) => [keyOf(one.id), one]));
  const categories = byKey(
    await lookups.findCategories(forward.flatMap(({ category, unresolved }) => (unresolved ? [] : category))),
  );
  const found = byKey(await lookups.findObjects(forward.flatMap((assignment) => assignment.objects)));
  // The core compares spellings, and the host's object may spell its category otherwise.
  const objects = Array.from(found.values(), ({ id, category }, seq) => ({
    seq,
    id,
    name: '',
    // Any category that the file does not name is one to leave, as none is.
    category: (category && categories.get(keyOf(category))?.id) || null,
    values: '',
    attributes: '',
  }));
  const categoryIds = numberCategories([...categories.values()]);
  const numbers = new Map(Array.from(categories.keys(), (key, at) => [key, at + 1]));
  const { changes, verdicts, notices } = await planAssignments(forward, {
    keyOf,
    categoryIds,
    slots: [],
    numberOf: (id) => numbers.get(keyOf(id)) ?? 0,
    findObjects: (index) => findIn([pageOf(objects, categoryIds)], index),
  });

  const moves = new Map<string, string[]>();
  for (const { id, after } of changesIn(changes.objects, ['category'])) {
    const [category] = after as string[];
    if (!moves.has(category)) moves.set(category, []);
    moves.get(category)?.push(id);
  }
  const reviewed = review(prepared, { verdicts: verdictDigits(verdicts), problems: [], notices });
  return {
    rows: reviewed.rows,
    summary: reviewed.summary,
    problems: Array.from(allProblems(reviewed.problems), ([, { code, id, lines, message }]) => ({
      code,
      id,
      lines,
      message,
    })),
    notices: reviewed.notices,
    moves: Array.from(moves, ([categoryId, objectIds]) => ({ categoryId, objectIds })),
  };
}

/**
 * Calls the host's function once for each category, one call after another, and stops at the first
 * that fails. Run it inside the host's transaction to make it all or nothing.
 */
export async function apply(
  planned: AssignmentsPlan,
  assignObjectsToCategory: (objectIds: string[], categoryId: string) => unknown,
): Promise<void> {
  for (const { objectIds, categoryId } of planned.moves) await assignObjectsToCategory(objectIds, categoryId);
}
