import { caselessKey } from '../../base/ids';
import { notStored } from '../../base/not-stored';
import { Refusal } from '../../base/refusal';
import { listed, quoted } from '../../base/wording';
import { type Catalog, countObjects } from '../model/catalog';

/** The stored records that can be missing from a file. */
export type Scope = {
  objects: number;
  categories: number;
  /** Whether a category is in it, and so its objects. '' stands for the unassigned ones. */
  has(category: string): boolean;
};

export function scopeOf(catalog: Catalog, within?: string): Scope {
  const { tree, own } = catalog;
  if (!within) return { objects: countObjects(catalog), categories: tree.nodes.length, has: () => true };
  const root = tree.indexOf(within);
  if (root < 0) {
    const named = tree.nodes
      .filter(({ name }) => caselessKey(name) === caselessKey(within))
      .map(({ id }) => quoted(id));
    const hint = named.length > 0 ? ` Give the id of the one with that name: ${listed(named)}.` : '';
    throw new Refusal('notFound', notStored('category', within).message + hint);
  }
  const ids = new Set(Array.from(tree.subtreeOf(root), (index) => tree.nodes[index].id));
  let objects = 0;
  for (const id of ids) objects += own.get(id)?.objects ?? 0;
  return { objects, categories: ids.size, has: (category) => ids.has(category) };
}
