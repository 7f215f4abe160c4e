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

/**
 * A file's data rows once its layout and columns are understood: one array a field, one place a row.
 * Text is cleaned. A field that the file lacks is left out, and a blank cell is ''.
 */
export type Rows = {
  kind: Kind;
  /** The physical line on which each row starts, from 1. */
  lines: number[];
  ids: string[];
  names?: string[];
  /** An object's category or a category's parent, as an id: names and paths are looked up by now. */
  categories?: string[];
  /** Values are in their shortest exact form. */
  measures: { name: string; values: string[] }[];
  /** The rows whose cells can't be read: a blank id, a number that is not one, too many cells. */
  faults: Map<number, Fault>;
  /** The rows whose category name or path fits no category, or several. `categories` holds that text. */
  unresolved: Map<number, Fault & { candidates: string[] }>;
  /** How many rows at the end are not in the file: ancestors that its paths imply. */
  implied: number;
};
