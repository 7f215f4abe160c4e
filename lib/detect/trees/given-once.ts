import { quoted } from '../../base/wording';
import { labelOf } from '../../core/rows/recipe';
import type { Detection } from '../columns/mapping';
import type { Layout } from '../layout/layout';
import { isFigure } from '../lines/figures';
import { groupingHint } from '../sheet/headers/grouping-hints';
import { choiceOf } from '../spell-settings';

// Reports and pivot tables write a group's label in its first row only.

/** A column without a blank in this many rows repeats its labels. */
const ROWS_SEEN = 200;

/** Whether a column's blanks repeat the label above: `sure` where subtotals or the column's place show it. */
export function givenOnce({ table, rows, passedOver }: Layout, column: number): 'sure' | 'maybe' | undefined {
  if (rows.length < 2 || table.cell(rows[0], column) === '') return undefined;
  const labels = new Set<string>();
  const followsTotal = (row: number): boolean => passedOver.get(row - 1) === 'total';
  let [blanks, proofs, isProven] = [0, 0, true];
  for (const row of rows) {
    const text = table.text(row, column);
    if (labels.has(text) || (blanks === 0 && labels.size > ROWS_SEEN)) return undefined;
    if (text === '') blanks++;
    else labels.add(text);
    if (row !== rows[0]) isProven &&= (text !== '') === followsTotal(row) || table.followsBlank(row);
    if (text === '' && passedOver.get(row + 1) === 'total') proofs++;
  }
  if (blanks === 0) return undefined;
  // One total at the end adds up everything, and so says nothing about a group.
  if (isProven && proofs > 0 && labels.size > 1) return 'sure';
  if (blanks < labels.size) return undefined;
  const isFirst = rows.every((row) =>
    table
      .cells(row)
      .slice(0, column)
      .every((cell) => cell === ''),
  );
  const below = rows.map((row) => table.text(row, column + 1));
  const named = below.filter(Boolean);
  const hasLevelBelow =
    below[0] !== '' &&
    named.length > 1 &&
    named.length * 2 <= below.length &&
    new Set(named).size === named.length;
  return isFirst && (labels.size > 1 || hasLevelBelow) ? 'sure' : 'maybe';
}

/** The layout with such labels filled down, and those of the levels to their right, to judge a sheet's columns by. */
export function withLabelsFilled(layout: Layout): { layout: Layout; top?: number } {
  const { table, rows, headers } = layout;
  const isLabels = (column: number): boolean =>
    groupingHint(headers[column]) > 0 && !isFigure(table.cell(rows[0], column));
  const top = [...headers.keys()]
    .slice(0, 12)
    .find((column) => isLabels(column) && givenOnce(layout, column) === 'sure');
  if (top === undefined) return { layout };
  const isBelow = (column: number): boolean =>
    rows.some((row) => table.cell(row, column) === '') &&
    rows.every((row) => table.cell(row, column) !== '' || table.cell(row, column - 1) === '');
  let last = top;
  while (last + 2 < headers.length && isLabels(last + 1) && isBelow(last + 1)) last++;
  const data = new Set(rows);
  let above = table.cells(rows[0]);
  const filled = table.withCells((row) => {
    const cells = table.cells(row);
    if (!data.has(row)) return cells;
    while (cells.length <= last) cells.push('');
    for (let column = top; column <= last && cells[column] === ''; column++) cells[column] = above[column];
    above = cells;
    return cells;
  });
  return { layout: { ...layout, table: filled }, top };
}

/** Says that the blanks in a column are filled down, or offers that. */
export function tellFillDown({ layout, decisions }: Detection, column: number, fillsDown: boolean): void {
  const { table, rows } = layout;
  const first = rows.findIndex((row) => table.cell(row, column) !== '');
  const lines = rows
    .slice(first + 1)
    .flatMap((row) => (table.cell(row, column) === '' ? table.lines[row] : []));
  if (first < 0 || lines.length === 0) return;
  const blanks = `Blank cells in the column ${quoted(labelOf(layout, column))}`;
  if (fillsDown)
    decisions.tell(
      'fillDown',
      `${blanks} are taken from the row above, first on line ${lines[0]}.`,
      [choiceOf('Leave them blank', { fillDown: false })],
      lines,
    );
  else
    decisions.offer(
      'fillDown',
      `${blanks} stay blank, but may stand for the label above them.`,
      [choiceOf('Fill them down', { fillDown: true })],
      lines,
    );
}
