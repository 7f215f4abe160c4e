import type { Headings } from '../../core/rows/recipe';
import type { Table } from '../../formats/table';
import { shareOf, spread } from '../sample';
import { type FigureColumn, isFigure } from './figures';
import { filledCount, likenessOf } from './likeness';

// Rows that name the group of the rows below them.

const labelColumn = (table: Table, row: number): number => table.cells(row).findIndex((cell) => cell !== '');

export const labelIn = (table: Table, row: number): string => table.text(row, labelColumn(table, row));

/** The rows with a text and nothing else, if the table begins with one and its other rows are fuller. */
export function loneLabels(table: Table, rows: readonly number[]): number[] {
  const isLone = (row: number): boolean =>
    filledCount(table, row) === 1 && !isFigure(table.cell(row, table.width(row) - 1));
  if (rows.length < 2 || !isLone(rows[0])) return [];
  const lone = rows.filter(isLone);
  return lone.length <= rows.length * 0.6 ? lone : [];
}

/** Whether those rows are headings, and not records that have only an id. */
export function areHeadings(
  table: Table,
  lone: readonly number[],
  rows: readonly number[],
  amounts: FigureColumn[],
  isCategory: (text: string) => boolean,
): boolean {
  const all = new Set(lone);
  const data = spread(
    rows.filter((row) => !all.has(row)),
    30,
  );
  const sample = spread(lone, 30);
  const keys = sample.map((row) => likenessOf(table, row, data, amounts).hasTheirKey);
  const hasAmounts = amounts.some(
    ({ column }) => shareOf(data, (row) => table.cell(row, column) !== '') >= 0.9,
  );
  if (sample.every((row, at) => keys[at] === false || (hasAmounts && isCategory(labelIn(table, row)))))
    return true;
  return keys[0] === undefined && hasAmounts && lone.length > 1 && lone.length * 2 < rows.length;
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
    ...(!haveOwn && { column: width, depths: depthsOf(table, headings) }),
  };
}
