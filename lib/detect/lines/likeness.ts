import type { Table } from '../../formats/table';
import { shareOf, spread } from '../sample';
import type { FigureColumn } from './figures';

/** How a row compares with some rows of data, in any language. */
export type Likeness = {
  /** It leaves a cell blank that they fill, or they are set in below it. */
  isEmptier: boolean;
  /** In the first column where they each have a code or a date of their own: whether it has one too. Left out if there is none. */
  hasTheirKey?: boolean;
  key?: number;
};

const hasSpaces = (text: string): boolean => /\p{L} +\p{L}|\d +\p{L}{3}|\p{L}{3} +\(?\d/u.test(text);

export function filledCount(table: Table, row: number): number {
  let count = 0;
  for (let column = 0; column < table.width(row); column++) if (table.cell(row, column) !== '') count++;
  return count;
}

/** A pivot table's compact form has groups and rows in one column, and tells them apart by their indents. */
const isCompact = (table: Table, width: number, amounts: readonly FigureColumn[]): boolean =>
  table.hasIndents(0) && width === amounts.length + 1;

export function likenessOf(
  table: Table,
  row: number,
  data: readonly number[],
  amounts: readonly FigureColumn[],
): Likeness {
  const width = Math.max(0, ...data.map((other) => table.width(other)));
  const isAbove = (other: number): boolean => table.indent(row, 0) < table.indent(other, 0);
  const likeness: Likeness = { isEmptier: isCompact(table, width, amounts) && data.every(isAbove) };
  const coded: { column: number; own: string; theirs: string[] }[] = [];
  for (let column = 0; column < width; column++) {
    // Numbers in the first column are ids, unless they are all that there is.
    const isAmount = amounts.some((one) => one.column === column);
    if (isAmount && (column > 0 || amounts.length === 1)) continue;
    const [own, theirs] = [table.text(row, column), data.map((other) => table.text(other, column))];
    likeness.isEmptier ||= own === '' && shareOf(theirs, Boolean) >= 0.9;
    if (shareOf(theirs, (text) => /\d/.test(text)) >= 0.8) coded.push({ column, own, theirs });
  }
  // A code that they all share is their group's.
  const key = coded.find(({ theirs }) => theirs.some((text) => text !== theirs[0])) ?? coded[0];
  if (!key) return likeness;
  const { column, own, theirs } = key;
  const isTheirGroup = data.every((other) =>
    table.texts(other).some((text, at) => text === own && at !== column),
  );
  likeness.key = column;
  likeness.hasTheirKey = /\d/.test(own) && (!hasSpaces(own) || theirs.some(hasSpaces)) && !isTheirGroup;
  return likeness;
}

/** The rows that leave a usual cell blank, or have a word where most have a code. Only these need a closer look. */
export function rowsThatStandOut(table: Table, rows: readonly number[], amounts: FigureColumn[]): number[] {
  const sample = spread(rows, 60);
  const width = Math.max(0, ...sample.map((row) => table.width(row)));
  const usual = Array.from({ length: width }, (_, at) => at).filter(
    (column) =>
      (column === 0 || !amounts.some((one) => one.column === column)) &&
      sample.filter((row) => table.cell(row, column) !== '').length * 3 >= sample.length,
  );
  const key = usual.find(
    (column) => sample.filter((row) => /\d/.test(table.text(row, column))).length * 2 >= sample.length,
  );
  const hasGroups = isCompact(table, width, amounts);
  return rows.filter((row) => {
    if (hasGroups && table.indent(row, 0) < table.indent(row + 1, 0)) return true;
    for (let at = 0; at < usual.length; at++) if (table.cell(row, usual[at]) === '') return true;
    const cell = key === undefined ? 0 : table.cell(row, key);
    return typeof cell === 'string' && !/\d/.test(cell);
  });
}
