import type { IdMatching, KeyOf } from '../../base/ids';
import type { CategoryIds } from './object-page';
import type { Category, Defined, Definitions } from './records';
import type { OwnTotals } from './totals';
import type { Tree } from './tree';

/** All that is stored except the objects themselves, at one revision. Its size follows the tree. */
export type Catalog = Definitions & {
  /** Differs after every commit. */
  revision: string;
  idMatching: IdMatching;
  keyOf: KeyOf;
  tree: Tree<Category>;
  categoryIds: CategoryIds;
  own: OwnTotals;
  /** By slot, how many objects have a value. */
  usage: Record<Defined, ReadonlyMap<number, number>>;
  nextSlot: Record<Defined, number>;
};

export function countObjects({ own }: Pick<Catalog, 'own'>): number {
  let objects = 0;
  for (const totals of own.values()) objects += totals.objects;
  return objects;
}
