import { KINDS, type Kind } from '../../core/rows/rows';
import { HEADINGS_COLUMN, withHeadings } from '../../core/rows/with-headings';
import { MAX_ROWS } from '../../formats/limits';
import { tooManyRows } from '../../formats/over-limit';
import type { Source } from '../../formats/source';
import type { Table } from '../../formats/table';
import { tidiedByLooks } from '../columns/choose-tidying';
import { detectKind } from '../columns/detect-kind';
import { withIdsSplit } from '../columns/place-columns';
import type { Decisions } from '../decisions';
import { type Body, dataRows } from '../lines/data-rows';
import { type Doubts, doubtfulRows } from '../lines/doubtful-rows';
import { headingsRecipe } from '../lines/heading-rows';
import { tellPassedOver } from '../lines/passed-over';
import { headerSettings } from '../profiles/profile-format';
import { type Inherited, recall } from '../profiles/recall';
import { shareOf, spread } from '../sample';
import { settingsForSheet } from '../sheet/settings-for-sheet';
import type { DetectOptions, Settings, StoreHints } from '../types';
import { findHeader, isExportHeader, type Top } from './find-header';
import { headerNames, withRenamed } from './header-names';
import { emptyFile, endsLikeProblems, type Layout } from './layout';
import { refuseRowsInCells } from './one-column';

type Format = Pick<Source, 'delimiter' | 'encoding' | 'isWorkbook'> & { isHead?: boolean; sheet?: string };

/** What a table shows before its kind is known: the header, and the rows that look like something other than data. */
type Survey = Format &
  Pick<Layout, 'table' | 'isOwnWorkbook' | 'isExported' | 'isLiteral'> & {
    top: Top;
    names: string[];
    doubts: Doubts;
  };

/** The width that more than half of the rows reach. */
function majorityWidth(widths: number[]): number {
  return widths.toSorted((a, b) => b - a)[widths.length >> 1] ?? 0;
}

function columnCount({ table, top: { header }, names, isWorkbook }: Survey, rows: number[]): number {
  const widest = rows.reduce((most, row) => Math.max(most, table.width(row)), 0);
  const named = names.length;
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
  { delimiter, encoding, isWorkbook, isHead, sheet }: Format,
  given: Settings,
  hints: StoreHints,
  decisions: Decisions,
): Promise<Survey> {
  const settings = { ...given, headerLine: given.headerLine ?? table.headerLine };
  const { top, names: written } = headerNames(
    table,
    await findHeader(table, settings, hints, decisions),
    settings,
    hints,
    decisions,
  );
  const { header } = top;
  const names = withRenamed(written, settings.renamed);

  // A web page or JSON has an encoding, and is no export of ours.
  const isOwnWorkbook = isWorkbook && !encoding && !table.hasNumbers && header === 0 && isExportHeader(names);
  const isExported = isExportHeader(names) && KINDS.some((kind) => kind === sheet);
  const isLiteral = (row: number): boolean => {
    if (isOwnWorkbook && isExported) return table.cell(row, 0) !== '';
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
    isHead,
    isOwnWorkbook,
    isExported,
    top,
    names,
    isLiteral,
    doubts: await doubtfulRows(table, top, names, isLiteral, hints),
  };
}

function layoutOf(survey: Survey, body: Body, hints: StoreHints): Layout {
  const { table, delimiter, isWorkbook, isOwnWorkbook, isLiteral, names } = survey;
  const { header } = survey.top;
  const { rows, passedOver } = body;
  const sample = spread(rows, 1000);
  const mayBeProblems = endsLikeProblems(names);
  // Measures may have those names too, but a reason is never a number.
  const hasReasons =
    mayBeProblems && shareOf(sample, (row) => /\p{L}/u.test(table.text(row, names.length - 1))) > 0;
  const isProblems =
    mayBeProblems && (hasReasons || !hints.measures.some((name) => name.toLowerCase() === 'reason'));
  const problemsAt = isProblems ? names.length - 2 : undefined;
  const width =
    problemsAt === undefined
      ? columnCount(survey, rows)
      : names.slice(0, problemsAt).findLastIndex((name) => name !== '') + 1;
  const headers = Array.from({ length: width }, (_, column) => names[column] ?? '');
  const headerRows = header < 0 ? 0 : survey.top.body - header;
  const layout = {
    ...body,
    table,
    delimiter,
    isWorkbook,
    isOwnWorkbook,
    isExported: survey.isExported,
    isLiteral,
    header,
    headerRows,
    headers,
    problemsAt,
    sample,
  };
  const labels = [...passedOver.keys()]
    .filter((row) => passedOver.get(row) === 'heading')
    .sort((a, b) => a - b);
  // The rows of a stream are read in any order, so none knows the heading above it.
  if (labels.length === 0 || survey.isHead || problemsAt !== undefined) return layout;
  const headings = headingsRecipe(table, labels, rows, width);
  return {
    ...layout,
    table: withHeadings(table, headings),
    headers: headings.column === undefined ? headers : [...headers, HEADINGS_COLUMN],
    headings,
  };
}

/** The layout as it would be in a file of this kind, which is enough to tell the kind or to compare sheets. */
export function roughLayout(survey: Survey, hints: StoreHints, settings: Settings): Layout {
  return layoutOf(survey, dataRows(survey.table, survey.top, survey.doubts, settings, settings.kind), hints);
}

/** Finds the header, then the kind with a profile's settings or a sheet's, and by that which of the doubtful rows are data. */
export async function findLayout(
  table: Table,
  format: Format,
  { settings: asGiven, hints, profile }: Pick<DetectOptions, 'settings' | 'hints' | 'profile'>,
  decisions: Decisions,
): Promise<{ layout: Layout; kind: Kind; settings: Settings; inherited?: Inherited }> {
  const given = profile ? { ...asGiven, ...headerSettings(table, profile.reading, asGiven) } : asGiven;
  const survey = await surveyTable(table, format, given, hints, decisions);
  let rough: Layout | undefined;
  const roughly = (): Layout => {
    rough ??= roughLayout(survey, hints, given);
    return rough;
  };
  const recalled =
    profile || endsLikeProblems(survey.names)
      ? await recall(roughly(), { settings: given, hints, profile }, decisions)
      : undefined;
  const settings =
    recalled?.settings ??
    (given.auto
      ? await settingsForSheet(await tidiedByLooks(roughly(), given, hints), given, hints, decisions)
      : given);
  const kind = settings.kind ?? (await detectKind(withIdsSplit(roughly()), hints));
  const layout = kind === 'categories' ? roughLayout(survey, hints, { ...given, kind }) : roughly();
  if (layout.rows.length > MAX_ROWS) throw tooManyRows();
  if (layout.header < 0 && layout.rows.length === 0 && !layout.isWorkbook) throw emptyFile();
  refuseRowsInCells(layout, settings);
  tellPassedOver(table, layout, settings, decisions);
  if (layout.problemsAt !== undefined)
    decisions.tell('columns', 'The columns "line" and "reason" describe earlier problems, and are not used.');
  return {
    layout: kind === 'categories' ? withIdsSplit(layout) : layout,
    kind,
    settings,
    inherited: recalled?.inherited,
  };
}
