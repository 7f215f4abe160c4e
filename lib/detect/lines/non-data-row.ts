import { caselessKey } from '../../base/ids';
import { isCommonUnit, splitNumber } from '../../core/rows/numbers/parse-number';
import { COLUMN_NOTE, nonDataKind } from '../../formats/non-data';
import type { Table } from '../../formats/table';
import { headingOf, isHeading } from '../columns/headings';
import { shareOf } from '../sample';
import type { PassedOver } from './passed-over';

// What a row is by its own words.

/** Tells, from its cells alone, what a row below the header is if it is not data. A total is yet to be confirmed. */
export function nonDataRow(cells: string[], headers: string[]): PassedOver | undefined {
  const filled = cells.filter((cell) => cell !== '');
  const bare = (text = '') => caselessKey(text.replace(/^#\s*/, ''));
  if (
    headers.length > 0 &&
    cells.length <= headers.length &&
    headers.every((name, at) => bare(name) === bare(cells[at]))
  )
    return 'repeatedHeader';
  const looksLike = nonDataKind(filled[0] ?? '');
  if (looksLike === 'comment')
    return cells[0] !== '' && (filled[0] !== '#' || filled.length === 1) ? looksLike : undefined;
  if (looksLike === 'rule') return filled.every((cell) => /^[-+=:|─┼ ]+$/.test(cell)) ? looksLike : undefined;
  return looksLike === 'total' || filled.length === 1 ? looksLike : undefined;
}

/** Units, types or labels, right below the header. */
export function isUnitsRow(table: Table, row: number, headers: string[]): boolean {
  const cells = table.texts(row);
  const filled = cells.filter((cell) => cell !== '');
  const below = (column: number) =>
    Array.from({ length: Math.min(20, table.length - row - 1) }, (_, at) =>
      table.text(row + 1 + at, column),
    ).filter(Boolean);
  const start = headers.findIndex((name) => name !== '');
  // Ids may all be in brackets.
  if (filled.some((cell) => splitNumber(cell)) || below(start).some((cell) => COLUMN_NOTE.test(cell)))
    return false;
  if (filled.length > 1 && filled.every((cell) => COLUMN_NOTE.test(cell))) return true;
  const areLabels = filled.filter(isHeading).length >= 2 && !filled.some((cell) => /\d/.test(cell));
  if (areLabels && shareOf(below(start), (cell) => /\d/.test(cell)) === 1 && !cells.includes('')) return true;
  const isOverNumbers = (column: number) =>
    shareOf(below(column), (text) => splitNumber(text) !== undefined) > 0.5 &&
    !headingOf(headers[column] ?? '');
  const fits = (cell: string, column: number) =>
    cell === '' ||
    COLUMN_NOTE.test(cell) ||
    (isOverNumbers(column) && (!cells[start] || isCommonUnit(cell.replace(/^in /, ''))));
  return cells.every(fits) && cells.some((cell, column) => cell !== '' && isOverNumbers(column));
}

export function firstFilled(table: Table, row: number): string {
  const width = table.width(row);
  for (let column = 0; column < width; column++) {
    const cell = table.cell(row, column);
    if (cell !== '') return typeof cell === 'string' ? cell : '';
  }
  return '';
}
