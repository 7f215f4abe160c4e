import type { Headings } from '../../core/rows/recipe';
import { CAPTION } from '../../core/rows/with-headings';
import type { Table } from '../../formats/table';
import { headingOf } from '../columns/headings';
import { probe, type Stored, shareOf, spread } from '../sample';
import type { StoreHints } from '../types';
import { type FigureColumn, isFigure } from './figures';
import { isSentence } from './footer-rows';
import { filledCount, likenessOf } from './likeness';

// Rows that name the group of the rows below them.

const labelColumn = (table: Table, row: number): number => table.cells(row).findIndex((cell) => cell !== '');

const labelIn = (table: Table, row: number): string => table.text(row, labelColumn(table, row));

/** Whether a row has a text and nothing else; or two texts, such as a category's id and name, and no amount. */
function isLabelRow(table: Table, row: number, amounts: FigureColumn[]): boolean {
  const count = filledCount(table, row);
  if (count > 2 || isFigure(table.cell(row, table.width(row) - 1))) return false;
  return count === 1 || (amounts.length > 0 && amounts.every(({ column }) => table.cell(row, column) === ''));
}

/** Whether those rows are headings, and not records that have only an id. */
function areHeadings(
  table: Table,
  labels: readonly number[],
  rows: readonly number[],
  amounts: FigureColumn[],
  { isCategory }: Stored,
): boolean {
  const all = new Set(labels);
  const data = spread(
    rows.filter((row) => !all.has(row)),
    30,
  );
  // In a list of paths, `Garden` is a record as `Garden/Tools` is.
  const leadsOn = (row: number): boolean =>
    row + 1 < table.length && table.text(row + 1, labelColumn(table, row)).startsWith(labelIn(table, row));
  const sample = spread(labels, 30);
  if (data.length === 0 || shareOf(sample, leadsOn) > 0.5) return false;
  const keys = sample.map((row) => likenessOf(table, row, data, amounts).hasTheirKey);
  const hasAmounts = amounts.some(
    ({ column }) => shareOf(data, (row) => table.cell(row, column) !== '') >= 0.9,
  );
  if (sample.every((row, at) => keys[at] === false || (hasAmounts && isCategory(labelIn(table, row)))))
    return true;
  return keys[0] === undefined && hasAmounts && labels.length > 1 && labels.length * 2 < rows.length;
}

/**
 * The headings among the rows, of which the first may stand above the header. Where the first rows have none, placing
 * the others would take those out of their categories, so the labels are only `notes`.
 */
export async function findHeadings(
  table: Table,
  { header, rows, outstanding }: { header: number; rows: readonly number[]; outstanding: readonly number[] },
  amounts: FigureColumn[],
  repeatsHeader: (row: number) => boolean,
  hints: StoreHints,
): Promise<{ headings: number[]; notes: number[] }> {
  const none = { headings: [], notes: [] };
  if (header < 0 || rows.length < 2) return none;
  // The head of a tree has nothing but its id, which others name as their parent.
  const parents = table.texts(header).findIndex((name) => headingOf(name)?.of === 'parent');
  const heads = new Set(parents < 0 ? [] : spread(rows, 1000).map((row) => table.text(row, parents)));
  const isLabel = (row: number): boolean =>
    isLabelRow(table, row, amounts) && !heads.has(labelIn(table, row));
  const found = (isLabel(rows[0]) ? rows : outstanding).filter(isLabel);
  if (found.length === 0) return none;
  const title = header > 0 && filledCount(table, header - 1) === 1 ? [header - 1] : [];
  const stored = await probe(
    hints,
    [...title, rows[rows.length - 1], ...found].map((row) => labelIn(table, row)),
  );
  const isCategory = (row: number): boolean => stored.isCategory(labelIn(table, row));
  const labels = found.filter(
    (row) => filledCount(table, row) === 1 || (isCategory(row) && !isCategory(rows[rows.length - 1])),
  );
  if (labels.length === 0 || labels.length > rows.length * 0.6) return none;
  if (!areHeadings(table, labels, rows, amounts, stored)) return none;
  if (labels[0] === rows[0]) return { headings: labels, notes: [] };
  if (title.length > 0 && labels.every((row) => repeatsHeader(row + 1)))
    return { headings: [...title, ...labels], notes: [] };
  const isApart = (row: number): boolean => table.followsBlank(row) || isSentence(labelIn(table, row));
  const data = spread(rows, 30);
  const hasCodes = likenessOf(table, labels[0], data, amounts).key === 0;
  return { headings: [], notes: hasCodes ? labels.filter(isApart) : [] };
}

/** Each heading's depth: by where it stands in its row, or else by how many follow it before the next data. */
function depthsOf(table: Table, headings: readonly number[]): number[] {
  const places = headings.map((row) => {
    const column = labelColumn(table, row);
    return column * 1000 + table.indent(row, column);
  });
  if (new Set(places).size > 1) return places;
  const depths = headings.map(() => 0);
  for (let at = headings.length - 2; at >= 0; at--)
    if (headings[at + 1] === headings[at] + 1) depths[at] = depths[at + 1] - 1;
  return depths;
}

/** Headings go into their own columns where the data leaves those blank, and otherwise into a new last one. */
export function headingsRecipe(
  table: Table,
  headings: readonly number[],
  rows: readonly number[],
  width: number,
): Headings {
  const columns = [...new Set(headings.map((row) => labelColumn(table, row)))];
  const haveOwn = rows.every((row) => columns.every((column) => table.cell(row, column) === ''));
  return {
    lines: headings.map((row) => table.lines[row]),
    ...(headings.every((row) => CAPTION.test(labelIn(table, row))) && { hasCaptions: true }),
    ...(!haveOwn && { column: width, depths: depthsOf(table, headings) }),
  };
}
