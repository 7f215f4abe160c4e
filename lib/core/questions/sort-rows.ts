import { firstInOrder } from '../../base/lists/first-in-order';
import { countValues, type RowMarks } from './columns';
import { compareTexts } from './compare-texts';
import type { NumberColumn } from './number-column';
import type { TextColumn } from './text-column';

// Each gives the first `most` of the marked rows. Those without a value come last either way, and equal ones keep the
// order of import.

type Order = { descending: boolean; most: number };

export function firstByNumber(column: NumberColumn, marks: RowMarks, { descending, most }: Order): number[] {
  const sign = descending ? -1 : 1;
  const compare = (a: number, b: number): number =>
    column.has(a) && column.has(b)
      ? sign * column.compare(a, b)
      : Number(column.has(b)) - Number(column.has(a));
  return firstInOrder(marks.length, most, (row) => marks[row] === 1, compare);
}

export function firstByText(column: TextColumn, marks: RowMarks, { descending, most }: Order): number[] {
  const { values, codes } = column;
  const sign = descending ? -1 : 1;
  const counts = countValues(column, marks);
  // Texts are slow to compare, so each value is ranked once, and only as far as the page reaches.
  const ranks = new Int32Array(values.length).fill(most);
  firstInOrder(
    values.length,
    most,
    (code) => code > 0 && counts[code] > 0,
    (a, b) => sign * compareTexts(values[a], values[b]),
  ).forEach((code, rank) => {
    ranks[code] = rank;
  });
  return firstInOrder(
    marks.length,
    most,
    (row) => marks[row] === 1,
    (a, b) => ranks[codes[a]] - ranks[codes[b]],
  );
}
