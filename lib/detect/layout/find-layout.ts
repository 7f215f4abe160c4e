import { cleanText } from '../../base/ids';
import { counted, listed, plural } from '../../base/wording';
import type { Kind } from '../../core/rows/rows';
import { MAX_ROWS } from '../../formats/limits';
import { tooManyRows } from '../../formats/over-limit';
import type { Source } from '../../formats/source';
import type { Table } from '../../formats/table';
import { detectKind } from '../columns/detect-kind';
import { isHeading } from '../columns/headings';
import { withIdsSplit } from '../columns/place-columns';
import type { Decisions } from '../decisions';
import { shareOf, spread } from '../sample';
import { settingsForSheet } from '../sheet/settings-for-sheet';
import type { Settings, StoreHints } from '../types';
import { type Body, type Doubts, dataRows, doubtfulRows, type PassedOver, sureRows } from './data-rows';
import { findHeader, isExportHeader, type Top } from './find-header';
import { emptyFile, type Layout, PROBLEM_COLUMNS } from './layout';
import { refuseRowsInCells } from './one-column';

type Format = Pick<Source, 'delimiter' | 'isWorkbook'>;

/** What a table shows before its kind is known: the header, and the rows that look like something other than data. */
type Survey = Format &
  Pick<Layout, 'table' | 'isOwnWorkbook'> & { top: Top; names: string[]; doubts: Doubts };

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

function tellPassedOver(table: Table, passedOver: Body['passedOver'], decisions: Decisions): void {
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
  if (parts.length > 0) decisions.tell('passedOver', `Passed over: ${parts.join('; ')}.`);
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

export async function surveyTable(
  table: Table,
  { delimiter, isWorkbook }: Format,
  settings: Settings,
  hints: StoreHints,
  decisions: Decisions,
): Promise<Survey> {
  const top = await findHeader(table, settings, hints, decisions);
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
  return {
    table,
    delimiter,
    isWorkbook,
    isOwnWorkbook,
    top,
    names,
    doubts: await doubtfulRows(table, top, isLiteral, hints),
  };
}

function layoutOf(survey: Survey, { rows, passedOver }: Body, hints: StoreHints): Layout {
  const { table, delimiter, isWorkbook, isOwnWorkbook, names } = survey;
  const { header } = survey.top;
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

export function roughLayout(survey: Survey, hints: StoreHints, kind?: Kind): Layout {
  return layoutOf(survey, sureRows(survey.table, survey.top, survey.doubts, kind), hints);
}

/** Finds the header, then the kind with a sheet's settings, and by that which of the doubtful rows are data. */
export async function findLayout(
  table: Table,
  format: Format,
  given: Settings,
  hints: StoreHints,
  decisions: Decisions,
): Promise<{ layout: Layout; kind: Kind; settings: Settings }> {
  const survey = await surveyTable(table, format, given, hints, decisions);
  const settings = given.auto
    ? await settingsForSheet(roughLayout(survey, hints, given.kind), given, hints, decisions)
    : given;
  const kind = settings.kind ?? (await detectKind(withIdsSplit(roughLayout(survey, hints)), hints));
  const body = dataRows(table, survey.top, survey.doubts, kind, decisions);
  if (body.rows.length > MAX_ROWS) throw tooManyRows();
  const layout = layoutOf(survey, body, hints);
  if (layout.header < 0 && layout.rows.length === 0 && !layout.isWorkbook) throw emptyFile();
  refuseRowsInCells(layout, settings);
  tellPassedOver(table, layout.passedOver, decisions);
  if (layout.problemsAt !== undefined)
    decisions.tell('columns', 'The columns "line" and "reason" describe earlier problems, and are not used.');
  return { layout: kind === 'categories' ? withIdsSplit(layout) : layout, kind, settings };
}
