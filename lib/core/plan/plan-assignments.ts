import type { KeyOf } from '../ids';
import type { KeyIndex } from '../key-index';
import type { Change } from '../records';
import { type Assignable, createAssigner } from './assign';
import { indexIds } from './index-ids';

type Move = { category: string | null; objects: string[]; unresolved?: boolean };

type AssignmentLookups<O> = {
  keyOf: KeyOf;
  findObjects(index: KeyIndex): Promise<(O | undefined)[]>;
  findCategory(id: string): { id: string } | undefined;
};

/** Looks all objects up at once, then calls `assignObjectsToCategory` once for each forward-map entry. */
export async function planAssignments<O extends Assignable>(
  forward: readonly Move[],
  { keyOf, findObjects, findCategory }: AssignmentLookups<O>,
): Promise<{ objects: Change<O>[]; verdicts: Uint8Array; notices: string[] }> {
  const ids: string[] = [];
  for (const { objects } of forward) for (const id of objects) ids.push(id);
  const index = indexIds(ids, keyOf);
  const found = await findObjects(index);

  // The assigner asks in the entries' order, which saves a second look-up of each id.
  let next = 0;
  const findObject = (id: string): O | undefined =>
    found[id === ids[next] ? next++ : (index.get(keyOf(id)) ?? -1)];
  const assigner = createAssigner(findObject, findCategory);
  const verdicts = new Uint8Array(ids.length);
  let entry = 0;
  for (const { objects, category, unresolved } of forward) {
    verdicts.set(assigner.assignObjectsToCategory(objects, unresolved ? undefined : category), entry);
    entry += objects.length;
  }
  return { objects: assigner.changes(), verdicts, notices: assigner.notices.sentences() };
}
