import type { IdIndex } from '../../base/id-index';
import type { KeyOf } from '../../base/ids';
import { orderOf } from '../../base/order-of';
import { type MovePage, Moves } from '../changes/moves';
import type { FindObjects, FoundPage } from '../model/found';
import { type CategoryIds, pickNumbers, pickObjects } from '../model/object-page';
import type { ChangeList, StoredObject } from '../model/records';
import { createAssigner } from './assign';
import { indexIds } from './index-ids';

type Move = { category: string | null; objects: string[]; unresolved?: boolean };

type AssignmentLookups = {
  keyOf: KeyOf;
  findObjects: FindObjects;
  categoryIds: CategoryIds;
  /** A category's number in `categoryIds`, or 0 for an unknown id. */
  numberOf(id: string): number;
};

type Stored = {
  pages: Omit<FoundPage, 'ids'>[];
  /** For each entry, the number of its object's category, or -1 where there is no such object. */
  homes: Int32Array;
  /** The stored ids that differ from their entry's. */
  spellings: Map<number, string>;
};

/** Up to this many, moves are a list that is grouped by category, which reads best. */
const MOST_LISTED = 20_000;

function note(
  { ids, page, entries }: FoundPage,
  given: readonly string[],
  { homes, spellings }: Stored,
): void {
  for (let at = 0; at < entries.length; at++) {
    const entry = entries[at];
    if (entry < 0) continue;
    homes[entry] = page.categories[at];
    if (ids[at] !== given[entry]) spellings.set(entry, ids[at]);
  }
}

/** Of each object only what the rules ask for is unpacked. */
async function lookUp(index: IdIndex, findObjects: FindObjects): Promise<Stored> {
  const stored: Stored = { pages: [], homes: new Int32Array(index.size).fill(-1), spellings: new Map() };
  for await (const found of findObjects(index)) {
    stored.pages.push({ page: found.page, entries: found.entries });
    note(found, index.ids, stored);
  }
  return stored;
}

function movingIn(
  { page, entries }: Stored['pages'][number],
  targets: Int32Array,
): MovePage & { entries: Int32Array } {
  const places: number[] = [];
  for (let at = 0; at < entries.length; at++)
    if (entries[at] >= 0 && targets[entries[at]] >= 0) places.push(at);
  const moving = pickNumbers(entries, places);
  return { ...pickObjects(page, places), entries: moving, targets: pickNumbers(targets, moving) };
}

function movesOf({ pages }: Stored, targets: Int32Array, categoryIds: CategoryIds): ChangeList<StoredObject> {
  const moving = pages.map((page) => movingIn(page, targets)).filter(({ seqs }) => seqs.length > 0);
  const moves = new Moves(moving, categoryIds);
  if (moves.length > MOST_LISTED) return moves;
  const list = [...moves];
  return orderOf(moving.flatMap(({ entries }) => [...entries])).map((at) => list[at]);
}

/** Looks all objects up at once, then calls `assignObjectsToCategory` once for each forward-map entry. */
export async function planAssignments(
  forward: readonly Move[],
  { keyOf, findObjects, categoryIds, numberOf }: AssignmentLookups,
): Promise<{ objects: ChangeList<StoredObject>; verdicts: Uint8Array; notices: string[] }> {
  const ids: string[] = [];
  for (const { objects } of forward) for (const id of objects) ids.push(id);
  const index = indexIds(ids, keyOf);
  const stored = await lookUp(index, findObjects);
  const { homes, spellings } = stored;

  const targets = new Int32Array(ids.length).fill(-1);
  let next = 0;
  const assigner = createAssigner({
    findCategory(id) {
      const number = numberOf(id);
      return number > 0 ? { id: categoryIds[number] as string, number } : undefined;
    },
    findObject(id) {
      // The assigner asks in the entries' order, which saves a second look-up of each id.
      const entry = id === ids[next] ? next++ : index.get(id);
      if (entry === undefined || homes[entry] < 0) return undefined;
      return { id: spellings.get(entry) ?? ids[entry], category: categoryIds[homes[entry]], entry };
    },
    move({ entry }, category) {
      targets[entry] = category?.number ?? 0;
    },
  });
  const verdicts = new Uint8Array(ids.length);
  let entry = 0;
  for (const { objects, category, unresolved } of forward) {
    verdicts.set(assigner.assignObjectsToCategory(objects, unresolved ? undefined : category), entry);
    entry += objects.length;
  }
  return { objects: movesOf(stored, targets, categoryIds), verdicts, notices: assigner.notices.sentences() };
}
