import type { KeyOf } from '../ids';
import type { Change } from '../records';
import { createAssigner } from './assign';
import { indexIds } from './index-ids';

type Move = { category: string | null; objects: string[]; unresolved?: boolean };

type AssignmentLookups<O> = {
  keyOf: KeyOf;
  findObjects(index: ReadonlyMap<string, number>): Promise<(O | undefined)[]>;
  findCategory(id: string): { id: string } | undefined;
};

/** Looks all objects up at once, then calls `assignObjectsToCategory` once for each forward-map entry. */
export async function planAssignments<O extends { id: string; category: string | null }>(
  forward: readonly Move[],
  { keyOf, findObjects, findCategory }: AssignmentLookups<O>,
): Promise<{ objects: Change<O>[]; verdicts: Uint8Array; notices: string[] }> {
  const ids: string[] = [];
  for (const { objects } of forward) for (const id of objects) ids.push(id);
  const index = indexIds(ids, keyOf);
  const found = await findObjects(index);

  const assigner = createAssigner((id) => found[index.get(keyOf(id)) ?? -1], findCategory);
  const verdicts = new Uint8Array(ids.length);
  let entry = 0;
  for (const { objects, category, unresolved } of forward) {
    verdicts.set(assigner.assignObjectsToCategory(objects, unresolved ? undefined : category), entry);
    entry += objects.length;
  }
  return { objects: assigner.changes, verdicts, notices: assigner.notices.sentences() };
}
