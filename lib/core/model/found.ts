import type { IdIndex } from '../../base/id-index';
import { type ObjectPage, objectsIn } from './object-page';
import type { StoredObject } from './records';

/** A page that holds some of the objects that were asked for. */
export type FoundPage = {
  page: ObjectPage;
  ids: string[];
  /** Each object's place in the index of ids, or -1 for one that was not asked for. */
  entries: Int32Array;
};

export type FindObjects = (index: IdIndex) => AsyncIterable<FoundPage>;

export function matchPage(page: ObjectPage, index: IdIndex): FoundPage {
  const ids = page.texts('id');
  return { page, ids, entries: index.getAll(ids) };
}

export async function* findIn(
  pages: AsyncIterable<ObjectPage> | Iterable<ObjectPage>,
  index: IdIndex,
): AsyncGenerator<FoundPage> {
  for await (const page of pages) {
    const found = matchPage(page, index);
    if (found.entries.some((entry) => entry >= 0)) yield found;
  }
}

/** The stored object of each id, at the place that `index` gives it. */
export async function findAll(find: FindObjects, index: IdIndex): Promise<(StoredObject | undefined)[]> {
  const found: (StoredObject | undefined)[] = new Array(index.size).fill(undefined);
  for await (const { page, entries } of find(index)) {
    const objects = objectsIn(page);
    for (let at = 0; at < objects.length; at++) if (entries[at] >= 0) found[entries[at]] = objects[at];
  }
  return found;
}
