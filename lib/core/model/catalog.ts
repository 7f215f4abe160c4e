import type { IdMatching, KeyOf } from '../../base/ids';
import type { CategoryIds } from './object-page';
import type { Category, Measure } from './records';
import type { OwnTotals } from './totals';
import type { Tree } from './tree';

/** All that is stored except the objects themselves, at one revision. Its size follows the tree. */
export type Catalog = {
  /** Differs after every commit. */
  revision: string;
  idMatching: IdMatching;
  keyOf: KeyOf;
  tree: Tree<Category>;
  categoryIds: CategoryIds;
  own: OwnTotals;
  measures: readonly Measure[];
  /** By slot, how many objects have a value. */
  usage: ReadonlyMap<number, number>;
  nextSlot: number;
};
