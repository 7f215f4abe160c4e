import { type DecimalMark, digitsOf, splitNumber } from '../../core/rows/parse-number';
import { PLAIN_INTEGER } from '../../core/rows/read-value';
import { type Cell, cellText } from '../../formats/cell';
import type { Table } from '../../formats/table';

/** Totals are often rounded, or added up from unrounded figures. */
const TOLERANCE = 0.001;

/** A cell's size with a decimal point and with a decimal comma: the mark is not settled yet. NaN for text. */
function roughValues(cell: Cell): [number, number] {
  if (typeof cell !== 'string' || PLAIN_INTEGER.test(cell))
    return [Number(cellText(cell)), Number(cellText(cell))];
  const number = splitNumber(cell);
  const read = (mark: DecimalMark) => {
    const digits = number && digitsOf(number, mark);
    return digits
      ? Number(`${number.negative ? '-' : ''}0${digits.join('.')}e${number.exponent ?? 0}`)
      : Number.NaN;
  };
  return [read('point'), read('comma')];
}

function isAbout(total: number, sum: number): boolean {
  return total === Math.round(sum) || Math.abs(total - sum) <= TOLERANCE * Math.abs(sum) + 1e-9;
}

class RoughSums {
  count = 0;
  private readonly columns = new Map<number, { sums: [number, number]; hasText: boolean }>();

  add(column: number, values: [number, number]): void {
    const entry = this.columns.get(column) ?? { sums: [0, 0], hasText: false };
    this.columns.set(column, entry);
    entry.sums[0] += values[0] || 0;
    entry.sums[1] += values[1] || 0;
    entry.hasText ||= values.every(Number.isNaN);
  }

  addsUpTo(column: number, values: [number, number]): boolean {
    const sums = this.columns.get(column)?.sums;
    return sums !== undefined && (isAbout(values[0], sums[0]) || isAbout(values[1], sums[1]));
  }

  /** Where a cell of the column is not a number, its sum can't be checked. */
  isUnknown(column: number): boolean {
    return this.columns.get(column)?.hasText ?? false;
  }
}

/** The columns of a row's numbers, and the texts beside them. */
export function partsOf(table: Table, row: number): { figures: number[]; labels: string[] } {
  const figures: number[] = [];
  const labels: string[] = [];
  for (const [column, text] of table.texts(row).entries()) {
    if (!roughValues(table.cell(row, column)).every(Number.isNaN) || /^=(?:SUM|SUBTOTAL)\(/i.test(text))
      figures.push(column);
    else if (!/^-?$/.test(text)) labels.push(text);
  }
  return { figures, labels };
}

/**
 * Which of the candidates really are totals: their figures add up, or count, the rows above them,
 * all of them or those since the last subtotal. `candidates` holds each one's columns with figures.
 */
export function confirmTotals(table: Table, rows: number[], candidates: Map<number, number[]>): Set<number> {
  const columns = [...new Set([...candidates.values()].flat())];
  const confirmed = new Set<number>();
  const all = new RoughSums();
  let section = new RoughSums();
  const matches = (row: number, figures: number[], sums: RoughSums): boolean => {
    const values = (column: number) => roughValues(table.cell(row, column));
    if (sums.count === 0) return false;
    if (figures.some((column) => sums.addsUpTo(column, values(column)))) return true;
    return figures.every(
      (column) =>
        values(column)[0] === sums.count || sums.isUnknown(column) || values(column).every(Number.isNaN),
    );
  };
  for (const row of rows) {
    const figures = candidates.get(row);
    if (figures && (matches(row, figures, section) || matches(row, figures, all))) {
      confirmed.add(row);
      section = new RoughSums();
      continue;
    }
    all.count++;
    section.count++;
    for (const column of columns) {
      const cell = table.cell(row, column);
      if (cell === '') continue;
      const values = roughValues(cell);
      all.add(column, values);
      section.add(column, values);
    }
  }
  // A total may also stand first, above the rows that it adds up.
  const topFigures = candidates.get(rows[0]);
  const isHalfOfAll = (column: number) => {
    const [point, comma] = roughValues(table.cell(rows[0], column));
    return point !== 0 && all.addsUpTo(column, [2 * point, 2 * comma]);
  };
  if (topFigures?.length && rows.length > 2 && topFigures.every(isHalfOfAll)) confirmed.add(rows[0]);
  return confirmed;
}
