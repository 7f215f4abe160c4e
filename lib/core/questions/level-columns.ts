import type { Category } from '../model/records';
import type { Tree } from '../model/tree';

/** What stands for an object's category in a table: the columns' names, and its cells. */
export type CategoryColumns = { header: string[]; cellsOf(category: string | null): string[] };

export const BY_ID: CategoryColumns = { header: ['category'], cellsOf: (category) => [category ?? ''] };

/**
 * A column for each level that these categories reach. Each level has its ids beside its names, unless every id is the
 * path of names that an import would make it from.
 */
export function levelColumns(tree: Tree<Category>, categories: readonly number[]): CategoryColumns {
  const levels = categories.reduce((most, index) => Math.max(most, tree.depths[index] + 1), 1);
  const hasIds = tree.nodes.some(
    ({ id, name, parent }) => id !== (parent === null ? name || id : `${parent} > ${name}`),
  );
  const header = Array.from({ length: levels }, (_, at) => `level ${at + 1}`).flatMap((level) =>
    hasIds ? [`${level} id`, level] : [level],
  );
  const known = new Map<string | null, string[]>();
  const cellsOf = (category: string | null): string[] => {
    const path =
      category === null ? [] : tree.pathOf(tree.indexOf(category)).map((index) => tree.nodes[index]);
    const cells = path.flatMap(({ id, name }) => (hasIds ? [id, name] : [name || id]));
    return header.map((_, column) => cells[column] ?? '');
  };
  return {
    header,
    cellsOf: (category) =>
      known.get(category) ?? (known.set(category, cellsOf(category)).get(category) as string[]),
  };
}
