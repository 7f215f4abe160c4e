import type { FindObjects, FoundPage } from '../found';
import type { KeyOf } from '../ids';
import type { Change, ChangeList } from '../records';
import { type Assignable, createAssigner } from './assign';
import { indexIds } from './index-ids';

type Move = { category: string | null; objects: string[]; unresolved?: boolean };

type AssignmentLookups<O> = {
  keyOf: KeyOf;
  findObjects: FindObjects<O>;
  findCategory(id: string): { id: string } | undefined;
};

type PackedPage<O> = Omit<FoundPage<O>, 'objects'>;

/**
 * Up to this many, moves are a list that is grouped by category, which reads best. More are made anew from the
 * packed pages at each pass: holding three million records would take longer than all the passes together.
 */
const MOST_LISTED = 20_000;

function movesOf<O>(
  pages: PackedPage<O>[],
  targets: (string | null | undefined)[],
  length: number,
): ChangeList<O> {
  const targeted = pages.map((page) => ({
    ...page,
    wanted: page.entries.map((entry) => (entry < 0 ? undefined : targets[entry])),
  }));
  const movesIn = ({
    entries,
    wanted,
    reopen,
  }: (typeof targeted)[number]): (Change<O> & { entry: number })[] => {
    const moves: (Change<O> & { entry: number })[] = [];
    reopen().forEach((before, at) => {
      if (wanted[at] !== undefined)
        moves.push({ before, after: { ...before, category: wanted[at] }, entry: entries[at] });
    });
    return moves;
  };
  if (length <= MOST_LISTED) return targeted.flatMap(movesIn).sort((a, b) => a.entry - b.entry);
  return {
    length,
    *[Symbol.iterator]() {
      for (const page of targeted) yield* movesIn(page);
    },
  };
}

/** Looks all objects up at once, then calls `assignObjectsToCategory` once for each forward-map entry. */
export async function planAssignments<O extends Assignable>(
  forward: readonly Move[],
  { keyOf, findObjects, findCategory }: AssignmentLookups<O>,
): Promise<{ objects: ChangeList<O>; verdicts: Uint8Array; notices: string[] }> {
  const ids: string[] = [];
  for (const { objects } of forward) for (const id of objects) ids.push(id);
  const index = indexIds(ids, keyOf);

  // Of each object only what the rules ask for is kept: its category, and its spelling where that differs.
  const homes: (string | null | undefined)[] = new Array(ids.length).fill(undefined);
  const spellings = new Map<number, string>();
  const pages: PackedPage<O>[] = [];
  for await (const { objects, entries, reopen } of findObjects(index)) {
    pages.push({ entries, reopen });
    objects.forEach(({ id, category }, at) => {
      if (entries[at] < 0) return;
      homes[entries[at]] = category;
      if (id !== ids[entries[at]]) spellings.set(entries[at], id);
    });
  }

  const targets: typeof homes = new Array(ids.length).fill(undefined);
  let moved = 0;
  let next = 0;
  const assigner = createAssigner({
    findCategory,
    findObject(id) {
      // The assigner asks in the entries' order, which saves a second look-up of each id.
      const entry = id === ids[next] ? next++ : (index.get(id) ?? -1);
      const category = homes[entry];
      return category === undefined ? undefined : { id: spellings.get(entry) ?? ids[entry], category, entry };
    },
    move({ entry }, category) {
      targets[entry] = category;
      moved++;
    },
  });
  const verdicts = new Uint8Array(ids.length);
  let entry = 0;
  for (const { objects, category, unresolved } of forward) {
    verdicts.set(assigner.assignObjectsToCategory(objects, unresolved ? undefined : category), entry);
    entry += objects.length;
  }
  return { objects: movesOf(pages, targets, moved), verdicts, notices: assigner.notices.sentences() };
}
