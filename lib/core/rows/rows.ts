import type { RowRules } from './recipe';
import type { Unresolved } from './trees/category-finder';

export const KINDS = ['assignments', 'categories', 'objects'] as const;
export type Kind = (typeof KINDS)[number];

export type Fault = {
  code: string;
  /** A sentence that names the value and the cause. The line is added where it is shown. */
  message: string;
  /** The column of the file, from 0, whose cell is at fault. */
  column?: number;
  /** The cells of a row that has shifted, any of which may be its id. */
  shifted?: string[];
};

export type AttributeColumn = { name: string; values: string[]; isPicture?: boolean };

/** Values are in their shortest exact form. A new measure takes the `unit` and `decimals`, and with `setsUnit` a stored one the unit. */
export type ValueColumn = AttributeColumn & { unit?: string; decimals?: number; setsUnit?: boolean };

/**
 * A file's data rows once its layout and columns are understood: one array a field, one place a row.
 * Text is cleaned. A field that the file lacks is left out, and a blank cell is ''.
 */
export type Rows = RowRules & {
  kind: Kind;
  /** The physical line on which each row starts, from 1. */
  lines: number[];
  ids: string[];
  names?: string[];
  /** An object's category or a category's parent, as an id: names and paths are looked up by now. */
  categories?: string[];
  /** In an objects file whose rows are the tree, `categories` has the id of the object that each stands below. */
  isOwnTree?: boolean;
  /** The categories come from a column a level, so one that is not the lowest stands for blank cells below it. */
  hasLevels?: boolean;
  /** `unrounded` has, by row, the values that were rounded: see `base/fine.ts`. */
  measures: (ValueColumn & { unrounded?: Map<number, bigint>; isRolledUp?: boolean })[];
  attributes: AttributeColumn[];
  /** The rows whose cells can't be read: a blank id, a number that is not one, too many cells. */
  faults: Map<number, Fault>;
  /** The rows whose category name or path fits no category, or several. `categories` holds that text. */
  unresolved: Map<number, Unresolved>;
  /** How many rows at the end are not in the file: ancestors that its paths imply. */
  implied: number;
  /** Ids that the file has in no data row, but does not lack: ancestors in its paths, and what stands in rows that are passed over. */
  mentioned: string[];
  /** Some blank values were words such as `n/a`, which must not clear what is stored. */
  hasPlaceholders?: boolean;
  /** What the file lacks may have stood in the part that is lost. */
  isCutOff?: boolean;
  /** The file's own total: its line, and for each measure its figure, or ''. */
  stated?: { line: number; values: string[] };
};

/** Tells one file of rows without ids from another: by its columns, and by what its objects' ids start with. */
export type RowSource = { headerKey: string; idPrefix: string };

/** An import of rows without ids, and how many of its objects are still stored. */
export type EarlierRows = { import: number; fileName: string; idPrefix: string; objects: number };
