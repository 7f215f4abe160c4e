import { caselessKey } from '../../base/ids';
import { Refusal } from '../../base/refusal';
import { splitNumber } from '../../core/rows/numbers/parse-number';
import { nonDataKind } from '../../formats/non-data';
import type { Table } from '../../formats/table';
import { headingOf, isHeading, squashed } from '../columns/headings';
import type { Decisions } from '../decisions';
import { NO_VALUE } from '../numbers/no-value';
import { probe, shareOf } from '../sample';
import { headsColumns, headsGroups } from '../sheet/heads-columns';
import { shapeOf } from '../sheet/shapes';
import { choiceOf } from '../spell-settings';
import type { Settings, StoreHints } from '../types';

/** `header` is -1 without one. The rows before `body` are not data. */
export type Top = { header: number; body: number };

const SEARCH_ROWS = 50;
const EXPORT_HEADER = /^(?:object\0category$|id\0parent\0name$|id\0name\0category(?:$|\0))/;

export function isExportHeader(cells: string[]): boolean {
  return EXPORT_HEADER.test(cells.join('\0'));
}

export const isObjectsExport = (cells: string[]): boolean => isExportHeader(cells) && cells[2] === 'category';

/** Knows the usual names of columns, the stored measures, and the columns that the user named. */
export function headingTest(
  settings: Settings,
  hints: Pick<StoreHints, 'measures' | 'attributes'>,
): (text: string) => boolean {
  const refs = [
    ...Object.values(settings.map ?? {}),
    ...(settings.measures ?? []),
    ...(settings.levels ?? []),
    ...(settings.attributes ?? []),
  ];
  const names = [...refs, ...hints.measures, ...hints.attributes].filter(
    (ref) => typeof ref === 'string' && !/^\d*$/.test(ref),
  );
  const keys = new Set(names.map((name) => caselessKey(name as string)));
  return (text) => keys.has(caselessKey(text)) || isHeading(text);
}

const filled = (cells: string[]): string[] => cells.filter((cell) => cell !== '');
const hasDigit = (text: string): boolean => /\d/.test(text);
const isNumber = (text: string): boolean => splitNumber(text) !== undefined;
const isAmount = (text: string): boolean => shapeOf(text) === 'number';

function isNonData(cells: string[]): boolean {
  const kind = nonDataKind(filled(cells)[0] ?? '');
  return kind !== undefined && kind !== 'total' && (filled(cells)[0] !== '#' || filled(cells).length === 1);
}

/** `A1` is an id and `2024-05-01` a date, but `Sales 2009` and `Unnamed: 0` may be names. */
const isCode = (text: string): boolean => hasDigit(text) && !/\p{L}{3}:?[ _]\d|\d \p{L}{3}/u.test(text);

function headingCount(cells: string[], isName: (text: string) => boolean, next: string[] = []): number {
  const [first = ''] = filled(cells);
  const headsNumbers = !isCode(first) && isAmount(next[cells.indexOf(first)] ?? '');
  if (first.endsWith(':') || (hasDigit(first) && !isName(first) && !headsNumbers)) return 0;
  // `item1,category1` is data: a level's name counts only beside another.
  const names = filled(cells).filter(isName);
  const numbered = names.filter((name) => /\d$/.test(name));
  return new Set((numbered.length === 1 ? names.filter((name) => name !== numbered[0]) : names).map(squashed))
    .size;
}

/** The first row with two names of columns, or the one below if that is the header and this names its groups. */
function namedHeader(rows: string[][], isName: (text: string) => boolean): number {
  const counts = rows.map((cells, row) => headingCount(cells, isName, rows[row + 1]));
  // In `org,root,Organisation` the first cell is an id: it comes again as a parent.
  const isRoot = (cells: string[]) =>
    !cells.every(isName) &&
    rows.some((other) => other !== cells && other[1] === cells[0] && !isName(other[0]));
  const first = counts.findIndex(
    (count, row) => row < SEARCH_ROWS && count >= 2 && (rows[row][0] === '' || !isRoot(rows[row])),
  );
  if (first < 0) return -1;
  const next = rows.findIndex((cells, row) => row > first && !isNonData(cells));
  if (next < 0 || counts[next] < 2) return first;
  const isFuller = filled(rows[next]).length > filled(rows[first]).length && counts[next] >= counts[first];
  return isNonData(rows[first]) || isFuller || counts[next] > counts[first] ? next : first;
}

function usualWidth(rows: string[][]): number {
  const widths = rows.map((cells) => filled(cells).length).sort((a, b) => a - b);
  return widths[Math.floor(widths.length * 0.7)] ?? 0;
}

/** How many rows at the top are titles, comments and export details. */
function preambleLength(table: Table, rows: string[][]): number {
  const width = usualWidth(rows);
  const isTitle = (cells: string[], row: number) => {
    const [first, ...rest] = filled(cells);
    if (isNonData(cells) || first?.endsWith(':')) return true;
    // The root of a tree stands alone too, but comes again below.
    if (rest.length > 0 || rows.slice(row + 1).some((below) => below.some((cell) => cell.includes(first))))
      return false;
    return width > 1 && (/\s/.test(first) || (row + 1 < rows.length && table.followsBlank(row + 1)));
  };
  let length = 0;
  while (length < Math.min(rows.length, SEARCH_ROWS) && isTitle(rows[length], length)) length++;
  const gap = rows.findIndex((_, row) => row > length && row <= 12 && table.followsBlank(row));
  const startsTable = gap > 0 && !rows[gap].some(hasDigit) && rows[gap].some((cell) => headingOf(cell));
  return startsTable && filled(rows[gap]).length >= width ? gap : length;
}

/** Whether a row with at most one known name still differs from the rows below as a header does. */
function standsOut(cells: string[], below: string[][], isName: (text: string) => boolean): boolean {
  const texts = filled(cells);
  if (texts.length === 0 || texts.some((text) => /^null$/i.test(text))) return false;
  const columns = cells.map((_, column) => filled(below.map((row) => row[column] ?? '')));
  const headsNumbers = (column: number): boolean =>
    /\p{L}{3}/u.test(cells[column]) &&
    !NO_VALUE.test(cells[column]) &&
    shareOf(columns[column], isAmount) === 1;
  // An id comes again as a parent. But `Title` may head one column and be a value in another.
  const later = new Set(below.flat());
  const comesAgain = (text: string, column: number): boolean =>
    column > 0 && cells.some((_, other) => headsNumbers(other))
      ? columns[column].includes(text)
      : later.has(text);
  if (cells.some((text, column) => text && comesAgain(text, column))) return false;
  if (cells.slice(cells.indexOf(texts[0])).includes('')) return false;
  if (hasDigit(texts[0]) && (isCode(texts[0]) || !headsNumbers(cells.indexOf(texts[0])))) return false;
  if (texts.some(isName) && (isName(texts[0]) || !texts.some(hasDigit))) return true;
  if (texts.some(isNumber) || cells.length < usualWidth(below)) return false;
  if (columns.some((values) => shareOf(values, isNumber) > 0.8)) return true;
  return !texts.some(hasDigit) && columns.filter((values) => shareOf(values, hasDigit) === 1).length >= 2;
}

/** A data tool gives these names to the blank cells of a file's first row, even if that was a title. */
const UNNAMED = /^(?:Unnamed: \d+|\.{3}\d+)$/;

/**
 * A header in any words, known by the table's shape: it is the first row that is about as full as the last ones, and
 * differs from those below as a header does. -1 where there is none, or no sparse row stands above it.
 */
function belowSparseRows(rows: string[][]): number {
  const width = Math.max(usualWidth(rows), usualWidth(rows.slice(-10)));
  const isFull = (cells: string[]): boolean =>
    filled(cells).filter((cell) => !UNNAMED.test(cell)).length * 2 > width && !isNonData(cells);
  const row = rows.findIndex(isFull);
  return row > 0 && row < SEARCH_ROWS && headsColumns(rows[row], rows.slice(row + 1)) ? row : -1;
}

export async function findHeader(
  table: Table,
  settings: Settings,
  hints: StoreHints,
  decisions: Decisions,
): Promise<Top> {
  const { headerLine } = settings;
  if (headerLine === 0) return { header: -1, body: 0 };
  if (headerLine !== undefined) {
    const header = table.rowAt(headerLine);
    if (header >= 0) return { header, body: header + 1 };
    throw new Refusal('unknownHeaderLine', `Line ${headerLine} can't be the header: no row starts on it.`);
  }
  const rows = Array.from({ length: Math.min(table.length, 2 * SEARCH_ROWS) }, (_, row) => table.texts(row));
  if (rows.length > 0 && isExportHeader(rows[0])) return { header: 0, body: 1 };

  const isName = headingTest(settings, hints);
  const body = preambleLength(table, rows);
  const named = namedHeader(rows, isName);
  const shaped = settings.auto ? belowSparseRows(rows) : -1;
  // In a wide sheet, any row may hold two words such as `Product` and `Team`.
  if (
    settings.auto &&
    shaped <= body &&
    (named < 0 || named > body) &&
    [headsColumns, headsGroups].some((heads) => heads(rows[body] ?? [], rows.slice(body + 1)))
  )
    return { header: body, body: body + 1 };
  // Details such as `Account,Name` above the table have known words too.
  if (shaped > named + 1 && !rows[shaped].some((await probe(hints, rows[shaped])).isAny))
    return { header: shaped, body: shaped + 1 };
  if (named >= 0 && named <= body) return { header: named, body: named + 1 };
  if (named >= 0) {
    const width = filled(rows[named]).length;
    const above = rows.slice(body, named).filter((cells) => !isNonData(cells) && filled(cells).length > 1);
    const asWide = above.filter((cells) => cells.length === rows[named].length);
    const stored = await probe(
      hints,
      asWide.map((cells) => cells[0]),
    );
    const isData = (cells: string[]) => stored.isAny(cells[0]) || /^[^\s:]*\d[^\s:]*$/.test(cells[0]);
    if (!asWide.some(isData) && (asWide.length <= 1 || headingCount(rows[named], isName) * 2 > width))
      return { header: named, body: named + 1 };
    if (rows[named].some((cell) => headingOf(cell)?.part === 'id') || isExportHeader(rows[named])) {
      const line = table.lines[named];
      decisions.ask(
        'headerLine',
        `Line ${line} looks like a header, but the rows above it look like data. Which is it?`,
        [
          choiceOf(`Line ${line} is the header`, { headerLine: line }),
          choiceOf('There is no header', { headerLine: 0 }),
        ],
      );
      return { header: named, body: named + 1 };
    }
  }
  const below = rows.slice(body + 1).filter((cells) => !isNonData(cells));
  const isHeader =
    body < rows.length && (standsOut(rows[body], below, isName) || headsColumns(rows[body], below));
  const header = isHeader ? body : shaped;
  if (header < 0) return { header, body };
  const stored = await probe(hints, rows[header]);
  return rows[header].some(stored.isAny) ? { header: -1, body } : { header, body: header + 1 };
}
