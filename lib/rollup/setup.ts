import type { Recipe } from '../core/rows/recipe';
import { namesCategories } from '../core/rows/row-reader';
import type { KnownCategory } from '../core/rows/trees/category-finder';
import type { Layout } from '../detect/layout/layout';

/** All that a thread needs to add up an objects file. Plain data, so it passes between threads. */
export type Setup = {
  recipe: Recipe;
  categoryIds: string[];
  /** Only where the rows name their categories, since a copy for a thread takes time. */
  categories?: KnownCategory[];
  /** The header as it is written, to know it where it is repeated. Empty without one. */
  header: string[];
  /** Quotes mark a row as data only below a header that has none. */
  quotesAll: boolean;
};

export function setupOf(
  recipe: Recipe,
  { table, header }: Layout,
  categories: readonly KnownCategory[],
): Setup {
  const isFilesAndBytes = header < 0 && recipe.measures.map(({ name }) => name).join() === 'files,bytes';
  return {
    recipe: { ...recipe, isFilesAndBytes },
    categoryIds: categories.map(({ id }) => id),
    categories: namesCategories(recipe)
      ? categories.map(({ id, parent, name }) => ({ id, parent, name }))
      : undefined,
    header: header < 0 ? [] : table.texts(header),
    quotesAll: header < 0 || table.isAllQuoted(header),
  };
}
