import { Refusal } from '../../base/refusal';
import type { Headings } from '../../core/rows/recipe';
import type { Table } from '../../formats/table';
import type { Body } from '../lines/data-rows';
import { spread } from '../sample';

/** Where the header and the data stand in a table, before any column has a meaning. */
export type Layout = Body & {
  table: Table;
  delimiter?: string;
  isWorkbook: boolean;
  /** A workbook as Tallytree exports it: an export's header, and text in every cell. */
  isOwnWorkbook: boolean;
  /** A sheet with an export's name and header, whose texts are just as they were stored. */
  isExported: boolean;
  /** Whether the row's writer marked it as plain data, as an export does by quoting it throughout. */
  isLiteral(row: number): boolean;
  /** The header's first row, or -1, and how many it has. */
  header: number;
  headerRows: number;
  /** `table` has them written into its rows. */
  headings?: Headings;
  /** One for each column, '' where it has no name. */
  headers: string[];
  /** In a problems file, the column of `line`. `reason` follows it, and neither is one of `headers`. */
  problemsAt?: number;
  /** The two columns come from lines such as `3237 - Pets > Live animals`. */
  isIdAndPath?: boolean;
  /** Some data rows from all over the file, to judge columns by. */
  sample: readonly number[];
};

export const PROBLEM_COLUMNS = ['line', 'reason'];

export const endsLikeProblems = (names: readonly string[]): boolean =>
  names.length > 2 && PROBLEM_COLUMNS.every((name, at) => names.at(at - 2)?.toLowerCase() === name);

export function emptyFile(): Refusal {
  return new Refusal('emptyFile', 'The file is empty: it has no rows to import.');
}

/** The filled cells of a column in the sample. */
export function sampleOf({ table, sample }: Layout, column: number, most = sample.length): string[] {
  return spread(sample, most)
    .map((row) => table.text(row, column))
    .filter((text) => text !== '');
}
