import type { Quote } from '../../formats/text/row-splitter';
import type { NumberStyle } from './numbers/read-value';
import type { Kind, ValueColumn } from './rows';
import type { Tidied } from './tidy';

/** Where a row says that its record goes: an object's category, or a category's parent. Columns count from 0. */
export type Place =
  /** A `path` is looked up among the categories, whose names show what separates its levels. One that is not found is split at `separator`. */
  | ({ by: 'id' | 'name' | 'path'; column: number; separator?: string; fillsDown?: boolean } & Listed)
  | Paths
  | Depths
  | Levels
  /** The id or name of another row's object. An object that others report to gets a category of its own. */
  | { by: 'manager'; column: number }
  /** The same, where each row's id extends that of its parent. */
  | { by: 'code'; column: number; cut: CodeCut };

/** In a categories file: the path of the category itself, or of its parent, which is made of names unless it `hasIds`. */
export type Paths = {
  by: 'ownPath' | 'parentPath';
  column: number;
  separator: string;
  hasIds?: boolean;
} & Listed;

/** A cell may hold several paths, with this mark between them. */
type Listed = { listMark?: string };

/**
 * Each row stands below the nearest one above it that is less deep. The depth is the number in the column, its cell's
 * indent, the marks before its text, or how deep the row is grouped. A workbook's groups may have their heads below them.
 */
export type Depths = {
  by: 'depth';
  column: number;
  from: 'number' | 'indent' | 'marks' | 'group';
  headsBelow?: boolean;
};

/** The lines that name the group of the rows below them. With a `column`, their path goes into a new one there. */
export type Headings = { lines: number[]; column?: number; depths?: number[]; hasCaptions?: boolean };

export type Levels = {
  by: 'levels';
  /** Of the levels' names. */
  columns: number[];
  /** Blanks on the left repeat the row above, as in an outline. */
  fillsDown: boolean;
  /** A row without a top level has no category, and any other blank level is passed over. */
  skipsBlanks?: boolean;
  /** For each level, the column of its codes. A code that `isScoped` is unique only below its parent. */
  codes?: ({ column: number; isScoped: boolean } | null)[];
};

/** Where a code may be cut to give its parent's: `1.10` at a separator, `111` at any character, `1100` before its last zeros. */
export type CodeCut = 'separator' | 'character' | 'zeros';

export type MeasureRecipe = Omit<ValueColumn, 'values' | 'unit'> & {
  /** What its figures are shown with. The cells themselves need not have it. */
  shownUnit?: string;
  /** The rows that have others below them only state the sum of those. */
  isRolledUp?: boolean;
};

/** What is done with the rows once they are read. */
export type RowRules = {
  createsCategories?: boolean;
  /** The rows of one id make one object. */
  addsUp?: boolean;
  /** The import whose objects these take the place of. */
  replaces?: number;
};

/** All that is needed to read a table's rows, with nothing left to guess. Plain JSON. */
export type Recipe = RowRules & {
  kind: Kind;
  /** Of text. */
  encoding?: string;
  delimiter?: string;
  quote?: Quote;
  resavedWith?: string;
  /** Of a workbook. With a `delimiter`, each of its rows stands in one cell. */
  sheet?: string;
  /** 0 where there is no header. */
  headerLine: number;
  /** One for each column, '' where it has no name. */
  headers: string[];
  /** The other lines that hold no data, such as titles, totals and a header's second row. */
  passedOver: number[];
  /** The one of them that states the file's total. */
  totalLine?: number;
  headings?: Headings;
  /** The last line, where the file stops in the middle of it. */
  cutOffLine?: number;
  /** What programs did to the texts of some columns, and is undone. */
  tidied?: Tidied[];
  /** In a problems file, the column of `line`. `reason` follows it, and neither is one of `headers`. */
  problemsAt?: number;
  /** The two columns come from lines such as `3237 - Pets > Live animals`. */
  isIdAndPath?: boolean;
  /** With a `prefix`, each id is made from that and the line. With neither, a category's id is its path. */
  id?: { column: number } | { prefix: string };
  name?: number;
  place?: Place;
  /** A parent that marks a root, besides a blank and `null`. */
  rootMarker?: string;
  /** A category that is its own parent is a root. */
  selfIsRoot?: boolean;
  measures: (NumberStyle & MeasureRecipe)[];
  /** Further measures, each the product of two columns. */
  products: (MeasureRecipe & { factors: NumberStyle[] })[];
  /** Words that stand among amounts for no value, in any letter case. */
  placeholders?: string[];
  attributes: { name: string; column: number; isPicture?: boolean }[];
  /** Each column that gives the rows' currency, the columns of the amounts that are in it, and the one that is added up. */
  currencies: { column: number; amounts: number[]; usual: string }[];
  /** `rollup`'s headerless `user, org, files, bytes`, whose two numbers must be there and make sense together. */
  isFilesAndBytes?: boolean;
};

export function labelOf({ headers }: Pick<Recipe, 'headers'>, column: number): string {
  return headers[column] || `Column ${column + 1}`;
}
