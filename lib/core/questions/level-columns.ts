import type { Category } from '../model/records';
import type { Tree } from '../model/tree';

/** What stands for an object's category in a table: the columns' names, and its cells. */
export type CategoryColumns = { header: string[]; cellsOf(category: string | null): string[] };

/** An import knows levels by their headers only where there are at least two. */
const FEWEST_LEVELS = 2;

export const BY_ID: CategoryColumns = { header: ['category'], cellsOf: (category) => [category ?? ''] };

/** A column of names for each level that these categories reach. One without a name goes by its id, as in any import. */
export function levelColumns(tree: Tree<Category>, categories: readonly number[]): CategoryColumns {
  const levels = categories.reduce((most, index) => Math.max(most, tree.depths[index] + 1), FEWEST_LEVELS);
  const header = Array.from({ length: levels }, (_, at) => `level ${at + 1}`);
  const cellsOf = (category: string | null): string[] => {
    const path =
      category === null ? [] : tree.pathOf(tree.indexOf(category)).map((index) => tree.nodes[index]);
    return header.map((_, level) => path[level]?.name || path[level]?.id || '');
  };
  return { header, cellsOf };
}
