import { sql } from 'kysely';
import { LRUCache } from 'lru-cache';
import { type IdMatching, type KeyOf, keyFunction } from '../base/ids';
import { orderOf } from '../base/lists/order-of';
import type { Catalog } from '../core/model/catalog';
import { numberCategories } from '../core/model/object-page';
import type { Category } from '../core/model/records';
import { readSums, type Totals } from '../core/model/totals';
import { buildTree } from '../core/model/tree';
import { fetchColumns } from './sets';
import type { Tx } from './store';

/** Bounds each cache by the categories it holds: two trees of the largest size, or many small ones. */
export const CACHE_BOUNDS = { max: 16, maxSize: 450_000 };

export type StoredCatalog = Catalog & {
  /** By `seq`, each category's number in `categoryIds`. The `seq` 0 stands for no category. */
  categoryNumbers: readonly (number | undefined)[];
  /** Differs after every commit that changes categories, and after every write that is no import. */
  treeRevision: string;
};

type StoredTree = Pick<StoredCatalog, 'tree' | 'categoryIds' | 'categoryNumbers'>;

// Keyed by revisions that are read in the asking transaction, so another process's commit shows at once.
const trees = new LRUCache<string, StoredTree>({
  ...CACHE_BOUNDS,
  sizeCalculation: ({ tree }) => tree.nodes.length + 1,
});
const catalogs = new LRUCache<string, StoredCatalog>({
  ...CACHE_BOUNDS,
  sizeCalculation: ({ tree }) => tree.nodes.length + 1,
});

async function readTree(tx: Tx, keyOf: KeyOf): Promise<StoredTree> {
  const column = await fetchColumns(
    tx,
    { seq: 'integer', id: 'text', name: 'text', parent: 'integer' },
    sql`select seq, id, name, coalesce(parent, 0) as parent from categories`,
  );
  const [seq, id, name, parent] = [column('seq'), column('id'), column('name'), column('parent')];
  const order = orderOf(seq);
  const categoryNumbers = [0];
  for (let index = 0; index < order.length; index++) categoryNumbers[seq[order[index]]] = index + 1;
  const parentIndexOf = (index: number): number => (categoryNumbers[parent[order[index]]] ?? 0) - 1;
  const nodes = order.map(
    (at, index): Category => ({
      seq: seq[at],
      id: id[at],
      name: name[at],
      parent: parent[at] === 0 ? null : (id[order[parentIndexOf(index)]] ?? `#${parent[at]}`),
    }),
  );
  return {
    tree: buildTree(nodes, keyOf, parentIndexOf),
    categoryIds: numberCategories(nodes),
    categoryNumbers,
  };
}

async function readFreshCatalog(tx: Tx, known?: StoredTree): Promise<StoredCatalog> {
  const meta = await tx.db.selectFrom('meta').selectAll().executeTakeFirstOrThrow();
  const idMatching = meta.id_matching as IdMatching;
  const keyOf = keyFunction(idMatching);
  const { tree, categoryIds, categoryNumbers } = known ?? (await readTree(tx, keyOf));

  const own = new Map<string | null, Totals>();
  const column = await fetchColumns(
    tx,
    { category: 'integer', objects: 'integer', sums: 'text' },
    sql`select * from totals`,
  );
  const [objects, sums] = [column('objects'), column('sums')];
  column('category').forEach((seq, at) => {
    const number = categoryNumbers[seq];
    own.set(number === undefined ? `#${seq}` : categoryIds[number], {
      objects: objects[at],
      sums: readSums(sums[at]),
    });
  });
  const measures = await tx.db.selectFrom('measures').selectAll().orderBy('slot').execute();
  const attributes = await tx.db.selectFrom('attributes').selectAll().orderBy('slot').execute();
  const usageOf = (rows: { slot: number; used: number }[]) =>
    new Map(rows.map(({ slot, used }) => [slot, used]));
  return {
    revision: meta.revision,
    treeRevision: meta.tree_revision,
    idMatching,
    keyOf,
    tree,
    categoryIds,
    categoryNumbers,
    own,
    measures: measures.map(({ slot, name, unit, decimals }) => ({
      slot,
      name,
      ...(unit && { unit }),
      ...(decimals !== null && { decimals }),
    })),
    attributes: attributes.map(({ slot, name, picture }) => ({
      slot,
      name,
      ...(picture === 1 && { isPicture: true }),
    })),
    usage: { measures: usageOf(measures), attributes: usageOf(attributes) },
    nextSlot: { measures: meta.next_slot, attributes: meta.next_attribute },
  };
}

export async function readCatalog(tx: Tx): Promise<StoredCatalog> {
  const meta = await tx.db.selectFrom('meta').select(['revision', 'tree_revision']).executeTakeFirstOrThrow();
  const cached = catalogs.get(meta.revision);
  if (cached) return cached;
  const catalog = await readFreshCatalog(tx, trees.get(meta.tree_revision));
  const { tree, categoryIds, categoryNumbers } = catalog;
  trees.set(meta.tree_revision, { tree, categoryIds, categoryNumbers });
  catalogs.set(meta.revision, catalog);
  return catalog;
}

/** Saves reading back what was just written. If that is rolled back, nobody ever asks for its revision. */
export function rememberCatalog(catalog: StoredCatalog): void {
  catalogs.set(catalog.revision, catalog);
}
