import type { IdMatching } from '../../base/ids';
import type { Category } from '../../core/model/records';
import { readCatalog } from '../../store/catalog';
import { objectsWithIds } from '../../store/objects';
import { type Caller, read } from '../access';

// What the reader asks of the store, to settle what a file alone does not.

export function readingBasics(caller: Caller): Promise<{ idMatching: IdMatching; measures: string[] }> {
  return read(caller, 'viewer', async (tx) => {
    const { idMatching, measures } = await readCatalog(tx);
    return { idMatching, measures: measures.map((measure) => measure.name) };
  });
}

/** For each id, the name of the object and of the category that have it, or `null`. */
export function namesOf(
  caller: Caller,
  { ids }: { ids: string[] },
): Promise<Record<'objects' | 'categories', (string | null)[]>> {
  return read(caller, 'viewer', async (tx) => {
    const catalog = await readCatalog(tx);
    return {
      objects: (await objectsWithIds(tx, catalog, ids)).map((object) => object?.name ?? null),
      categories: ids.map((id) => catalog.tree.get(id)?.name ?? null),
    };
  });
}

export function allCategories(caller: Caller): Promise<Omit<Category, 'seq'>[]> {
  return read(caller, 'viewer', async (tx) =>
    (await readCatalog(tx)).tree.nodes.map(({ id, parent, name }) => ({ id, parent, name })),
  );
}
