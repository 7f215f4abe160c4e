import type { IdIndex } from './id-index';

/** Some of the stored objects that were asked for. */
export type FoundPage<O> = {
  objects: O[];
  /** Each object's place in the index of ids, or -1 for one that was not asked for. */
  entries: number[];
  /** Makes `objects` again from the page's packed form, which takes a fraction of their memory. */
  reopen(): O[];
};

export type FindObjects<O> = (index: IdIndex) => AsyncIterable<FoundPage<O>>;

/** The stored object of each id, at the place that `index` gives it. */
export async function findAll<O>(find: FindObjects<O>, index: IdIndex): Promise<(O | undefined)[]> {
  const found: (O | undefined)[] = new Array(index.size).fill(undefined);
  for await (const { objects, entries } of find(index)) {
    for (let at = 0; at < objects.length; at++) if (entries[at] >= 0) found[entries[at]] = objects[at];
  }
  return found;
}

/** Finds among objects that are in memory anyway. */
export function findAmong<O extends { id: string }>(objects: O[]): FindObjects<O> {
  return async function* (index) {
    yield { objects, entries: index.getAll(objects.map(({ id }) => id)), reopen: () => objects };
  };
}
