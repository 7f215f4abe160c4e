import { IdIndex } from '../../../base/id-index';
import { caselessKey, type KeyOf } from '../../../base/ids';
import type { ObjectsBatch } from '../batch';
import type { Rows } from '../rows';

// Files whose objects are their own tree: by a column of managers, or by codes that extend each other.

/** Each manager as an id. One that is no row's id, but one object's name, is that object. */
export function managerIds(
  { ids, names = [], categories = [] }: Pick<Rows, 'ids' | 'names' | 'categories'>,
  keyOf: KeyOf,
): string[] {
  const index = new IdIndex(ids.length, keyOf);
  for (const id of ids) index.add(id);
  const byName = new Map<string, string | undefined>();
  if (categories.some((manager) => manager !== '' && !index.has(manager)))
    names.forEach((name, row) => {
      const key = caselessKey(name);
      byName.set(key, !byName.has(key) || byName.get(key) === ids[row] ? ids[row] : undefined);
    });
  return categories.map((manager) =>
    manager === '' || index.has(manager) ? manager : byName.get(caselessKey(manager)) || manager,
  );
}

/**
 * Gives each object that another stands below a category of its own, and files it there. The others stay in that
 * of the object above them. One that stands below itself is a root.
 */
export function withOwnTree(batch: ObjectsBatch, rows: Rows, keyOf: KeyOf): ObjectsBatch {
  const { ids, names, categories: above = [] } = batch;
  const heads = new Set(above.map(keyOf));
  const isHead = ids.map((id) => heads.has(keyOf(id)));
  const entries = [...ids.keys()].filter((entry) => isHead[entry]);
  return {
    ...batch,
    categories: ids.map((id, entry) => (isHead[entry] ? id : above[entry])),
    measures: batch.measures.map((column, at) =>
      rows.measures[at].isRolledUp
        ? { ...column, values: column.values.map((value, entry) => (isHead[entry] ? '' : value)) }
        : column,
    ),
    tree: {
      ids: entries.map((entry) => ids[entry]),
      names: names && entries.map((entry) => names[entry]),
      parents: entries.map((entry) => (keyOf(above[entry]) === keyOf(ids[entry]) ? '' : above[entry])),
      entries,
    },
  };
}
