import type { KnownCategory } from '../core/rows/category-finder';
import type { NumberStyle } from '../core/rows/read-value';
import type { Job } from '../detect/trees/read-places';

/** How to read the rows of an objects file, as its first rows show. Plain data, so it passes between threads. */
export type Plan = {
  categories: KnownCategory[];
  delimiter: string;
  /** Empty without a header. */
  headers: string[];
  /** Quotes mark a row as data only below a header that has none. */
  quotesAll: boolean;
  width: number;
  idColumn?: number;
  /** Several for a column per level. */
  categoryColumns: number[];
  categoryBy: 'id' | 'name' | 'path' | 'levels';
  styles: NumberStyle[];
  /** The headerless `user, org, files, bytes`, which has rules of its own. */
  isFilesAndBytes: boolean;
};

export function planOf(
  { layout, mapping }: Job,
  styles: NumberStyle[],
  categories: readonly KnownCategory[],
): Plan {
  const { id, category, categoryName, categoryPath } = mapping.fields;
  const column = category ?? categoryName ?? categoryPath;
  const by = category !== undefined ? 'id' : categoryName !== undefined ? 'name' : 'path';
  return {
    categories: categories.map(({ id, parent, name }) => ({ id, parent, name })),
    delimiter: layout.delimiter ?? '',
    headers: layout.header < 0 ? [] : layout.table.texts(layout.header),
    quotesAll: layout.header < 0 || layout.table.isAllQuoted(layout.header),
    width: layout.problemsAt === undefined ? layout.headers.length : layout.problemsAt + 2,
    idColumn: id,
    categoryColumns: column === undefined ? mapping.levels : [column],
    categoryBy: column === undefined ? 'levels' : by,
    // The rest of the file is yet to come, so each number that shows its own mark is read by it.
    styles: styles.map((style) => (style.unsettled ? { ...style, eitherMark: true } : style)),
    isFilesAndBytes: layout.header < 0 && styles.map(({ name }) => name).join() === 'files,bytes',
  };
}
