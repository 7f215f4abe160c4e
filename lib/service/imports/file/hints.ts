import type { IdMatching } from '../../../base/ids';
import { countObjects } from '../../../core/model/catalog';
import type { Category } from '../../../core/model/records';
import type { EarlierRows } from '../../../core/rows/rows';
import type { ProfileToRead } from '../../../detect/profiles/saved-reading';
import type { StoreHints } from '../../../detect/types';
import { readCatalog } from '../../../store/catalog';
import { objectsWithIds } from '../../../store/objects';
import { importsWithoutIds } from '../../../store/rows-without-ids';
import { type Caller, read } from '../../access';
import { profileReadings } from '../../profiles/for-import';

// What the reader asks of the store, to settle what a file alone does not.

export function readingBasics(
  caller: Caller,
): Promise<
  { idMatching: IdMatching; profiles: ProfileToRead[] } & Pick<
    StoreHints,
    'measures' | 'units' | 'attributes' | 'pictures' | 'counts'
  >
> {
  return read(caller, 'viewer', async (tx) => {
    const catalog = await readCatalog(tx);
    const { idMatching, measures, attributes, tree } = catalog;
    return {
      idMatching,
      profiles: await profileReadings(tx),
      measures: measures.map(({ name }) => name),
      units: measures.flatMap(({ name, unit }) => (unit ? { name, unit } : [])),
      attributes: attributes.map(({ name }) => name),
      pictures: attributes.flatMap(({ name, isPicture }) => (isPicture ? name : [])),
      counts: { objects: countObjects(catalog), categories: tree.nodes.length },
    };
  });
}

export function earlierRows(caller: Caller, { headerKey }: { headerKey: string }): Promise<EarlierRows[]> {
  return read(caller, 'viewer', (tx) => importsWithoutIds(tx, headerKey));
}

/** For each id, the name of the object and of the category that have it, or `null`. */
export function namesOf(
  caller: Caller,
  { ids }: { ids: string[] },
): Promise<Record<'objects' | 'categories', (string | null)[]>> {
  return read(caller, 'viewer', async (tx) => {
    const catalog = await readCatalog(tx);
    return {
      objects: (await objectsWithIds(tx, { ...catalog, attributes: [] }, ids)).map(
        (object) => object?.name ?? null,
      ),
      categories: ids.map((id) => catalog.tree.get(id)?.name ?? null),
    };
  });
}

export function allCategories(caller: Caller): Promise<Omit<Category, 'seq'>[]> {
  return read(caller, 'viewer', async (tx) =>
    (await readCatalog(tx)).tree.nodes.map(({ id, parent, name }) => ({ id, parent, name })),
  );
}
