import { LRUCache } from 'lru-cache';
import { notStored } from '../../base/not-stored';
import { rollUp } from '../../core/model/roll-up';
import { figuresOf, noTotals, type Totals } from '../../core/model/totals';
import { CACHE_BOUNDS, readCatalog, type StoredCatalog } from '../../store/catalog';
import type { Tx } from '../../store/store';

export type Rolled = StoredCatalog & { rolled: readonly Totals[] };

const cache = new LRUCache<string, Rolled>({
  ...CACHE_BOUNDS,
  sizeCalculation: ({ rolled }) => rolled.length + 1,
});

/** The catalog with its totals rolled up, once for each revision. */
export async function readRolled(tx: Tx): Promise<Rolled> {
  const catalog = await readCatalog(tx);
  let result = cache.get(catalog.revision);
  if (!result) {
    result = { ...catalog, rolled: rollUp(catalog.tree, ({ id }) => catalog.own.get(id)) };
    cache.set(catalog.revision, result);
  }
  return result;
}

export function indexOfStored({ tree }: StoredCatalog, id: string): number {
  const index = tree.indexOf(id);
  if (index < 0) throw notStored('category', id);
  return index;
}

/** A category with its figures: the count of objects, then the sum of each measure. */
export type CategoryView = { id: string; name: string; children: number; own: string[]; totals: string[] };

export function viewCategory({ tree, own, rolled, measures }: Rolled, index: number): CategoryView {
  const { id, name } = tree.nodes[index];
  return {
    id,
    name,
    children: tree.childrenOf(index).length,
    own: figuresOf(own.get(id) ?? noTotals(), measures),
    totals: figuresOf(rolled[index], measures),
  };
}

/** From the root down to the category itself. */
export function pathTo({ tree }: StoredCatalog, id: string | null): { id: string; name: string }[] {
  if (id === null) return [];
  return tree
    .pathOf(tree.indexOf(id))
    .map((index) => ({ id: tree.nodes[index].id, name: tree.nodes[index].name }));
}
