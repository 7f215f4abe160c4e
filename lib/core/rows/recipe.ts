import type { NumberStyle } from './read-value';
import type { Kind } from './rows';

/** Where a row says that its record goes: an object's category, or a category's parent. Columns count from 0. */
export type Place =
  /** A `path` is looked up among the categories, whose names show what separates its levels. */
  | { by: 'id' | 'name' | 'path'; column: number }
  /** In a categories file: the path of the category itself, or of its parent. */
  | { by: 'ownPath' | 'parentPath'; column: number; separator: string }
  /** With `fillsDown`, blanks on the left repeat the row above, as in an outline. */
  | { by: 'levels'; columns: number[]; fillsDown: boolean };

/** All that is needed to read a table's rows, with nothing left to guess. Plain JSON. */
export type Recipe = {
  kind: Kind;
  /** Of text. */
  encoding?: string;
  delimiter?: string;
  /** Of a workbook. */
  sheet?: string;
  /** 0 where there is no header. */
  headerLine: number;
  /** One for each column, '' where it has no name. */
  headers: string[];
  /** The other lines that hold no data, such as titles and totals. */
  passedOver: number[];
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
  measures: NumberStyle[];
  /** The column that gives each row's currency, the measure that is in it, and the one currency that is added up. */
  currency?: { column: number; measure: number; usual: string };
  /** `rollup`'s headerless `user, org, files, bytes`, whose two numbers must be there and make sense together. */
  isFilesAndBytes?: boolean;
};

export function labelOf({ headers }: Pick<Recipe, 'headers'>, column: number): string {
  return headers[column] || `Column ${column + 1}`;
}
