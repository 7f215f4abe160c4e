import { cleanText } from '../../base/ids';
import { counted, grouped, listed, plural, quoted } from '../../base/wording';
import type { Fault } from '../../core/rows/rows';
import { MAX_ROWS } from '../../formats/limits';
import { tooManyRows } from '../../formats/over-limit';
import type { Source } from '../../formats/source';
import type { Table } from '../../formats/table';
import { isHeading } from '../columns/headings';
import type { Notes } from '../notes';
import { shareOf, spread } from '../sample';
import type { Settings, StoreHints } from '../types';
import { type Body, dataRows, type PassedOver } from './data-rows';
import { findHeader, isExportHeader } from './find-header';

/** Where the header and the data stand in a table, before any column has a meaning. */
export type Layout = Body & {
  table: Table;
  delimiter?: string;
  isWorkbook: boolean;
  /** A workbook as Tallytree exports it: an export's header, and text in every cell. */
  isOwnWorkbook: boolean;
  /** The header's row, or -1. */
  header: number;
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

const PASSED_OVER: Record<PassedOver, string> = {
  title: 'text above the table',
  comment: 'comments',
  fence: 'a code fence',
  separatorHint: 'the line that names the delimiter',
  rule: 'ruled lines',
  units: 'a row of units or group names',
  repeatedHeader: 'the header, repeated',
  total: 'totals',
  footer: 'a footer',
  note: 'notes below the table',
};

function tellPassedOver(table: Table, passedOver: Body['passedOver'], notes: Notes): void {
  const lines = new Map<PassedOver, number[]>();
  for (const [row, what] of [...passedOver].sort(([a], [b]) => a - b)) {
    if (!lines.has(what)) lines.set(what, []);
    lines.get(what)?.push(table.lines[row]);
  }
  const parts = [...lines].map(
    ([what, at]) => `${PASSED_OVER[what]} (${plural(at.length, 'line')} ${listed(at)})`,
  );
  const { count, firstLines } = table.blanks;
  const where =
    count > firstLines.length
      ? `first on line ${firstLines[0]}`
      : `${plural(count, 'line')} ${listed(firstLines)}`;
  if (count > 0) parts.push(`${counted(count, 'blank row')} (${where})`);
  if (parts.length > 0) notes.tell(`Passed over: ${parts.join('; ')}.`);
}

/** The width that more than half of the rows reach. */
function majorityWidth(widths: number[]): number {
  return widths.toSorted((a, b) => b - a)[widths.length >> 1] ?? 0;
}

function columnCount(table: Table, header: number, rows: number[], isWorkbook: boolean): number {
  const widest = rows.reduce((most, row) => Math.max(most, table.width(row)), 0);
  const named = header < 0 ? 0 : table.width(header);
  // In a workbook no cell slips sideways, so what stands beside the table is just another column.
  if (isWorkbook) return Math.max(named, widest);
  const sample = spread(rows, 1000);
  if (header < 0) return Math.min(widest, majorityWidth(sample.map((row) => table.writtenWidth(row))));
  return Math.max(
    named,
    Math.min(table.writtenWidth(header), majorityWidth(sample.map((row) => table.width(row)))),
  );
}

export async function findLayout(
  table: Table,
  source: Pick<Source, 'delimiter' | 'isWorkbook'>,
  settings: Settings,
  hints: StoreHints,
  notes: Notes,
): Promise<Layout> {
  const { delimiter, isWorkbook } = source;
  const top = await findHeader(table, settings, hints, notes);
  const { header } = top;
  const names = header < 0 ? [] : table.texts(header).map(cleanText);
  const uncommented = names[0]?.replace(/^#+\s*/, '');
  if (uncommented && isHeading(uncommented)) names[0] = uncommented;

  const isOwnWorkbook = isWorkbook && !table.hasNumbers && header === 0 && isExportHeader(names);
  const isLiteral = (row: number): boolean => {
    if (isOwnWorkbook) return table.cell(row, 0) !== '';
    // In a workbook a comment is one cell: nothing splits it.
    if (isWorkbook)
      return (
        table.width(row) > 1 &&
        table.text(row, 0).startsWith('#') &&
        table.text(row, 0) !== table.text(Math.max(header, 0), 0)
      );
    return (
      header >= 0 &&
      table.isAllQuoted(row) &&
      table.writtenWidth(row) === names.length &&
      !table.isAllQuoted(header)
    );
  };
  const { rows, passedOver } = await dataRows(table, top, { kind: settings.kind, hints, isLiteral }, notes);
  if (rows.length > MAX_ROWS) throw tooManyRows();
  tellPassedOver(table, passedOver, notes);

  const sample = spread(rows, 1000);
  const endsLikeProblems =
    names.length > 2 && PROBLEM_COLUMNS.every((name, at) => names.at(at - 2)?.toLowerCase() === name);
  // Measures may have those names too, but a reason is never a number.
  const hasReasons =
    endsLikeProblems && shareOf(sample, (row) => /\p{L}/u.test(table.text(row, names.length - 1))) > 0;
  const isProblems =
    endsLikeProblems && (hasReasons || !hints.measures.some((name) => name.toLowerCase() === 'reason'));
  const problemsAt = isProblems ? names.length - 2 : undefined;
  const width =
    problemsAt === undefined
      ? columnCount(table, header, rows, isWorkbook)
      : names.slice(0, problemsAt).findLastIndex((name) => name !== '') + 1;
  if (isProblems) notes.tell('The columns "line" and "reason" describe earlier problems, and are not used.');
  const headers = Array.from({ length: width }, (_, column) => names[column] ?? '');
  return {
    table,
    delimiter,
    isWorkbook,
    isOwnWorkbook,
    header,
    headers,
    rows,
    passedOver,
    problemsAt,
    sample,
  };
}

export function labelOf({ headers }: Layout, column: number): string {
  return headers[column] || `Column ${column + 1}`;
}

/** The filled cells of a column in the sample. */
export function sampleOf({ table, sample }: Layout, column: number, most = sample.length): string[] {
  return spread(sample, most)
    .map((row) => table.text(row, column))
    .filter((text) => text !== '');
}

/** A data row's own cells: in a problems file, without its line and reason. */
export function cellsOf({ table, headers, problemsAt }: Layout, row: number): string[] {
  const cells = table.texts(row, headers.length);
  if (problemsAt === undefined) return cells;
  // Deleting a cell too many in a spreadsheet moves line and reason to the left.
  const hasMoved = cells.length >= headers.length + 2 && /^\d+$/.test(cells.at(-2) ?? '');
  const own = cells.slice(0, Math.min(problemsAt, hasMoved ? cells.length - 2 : problemsAt));
  while (own.length > headers.length && own.at(-1) === '') own.pop();
  return own;
}

export function tooManyCells(cells: string[], columns: number): Fault | undefined {
  if (cells.length <= columns) return undefined;
  const column = cells.findIndex((cell, at) => at >= columns && cell !== '');
  return {
    code: 'tooManyCells',
    message: `The row has ${grouped(cells.length)} cells where the table has ${counted(columns, 'column')}, so ${quoted(cells[column])} is left over. A cell that holds the delimiter needs quotes.`,
    column,
    shifted: cells,
  };
}
