import { secondsIn } from '../../core/rows/numbers/duration';
import { type DecimalMark, digitsOf, splitNumber } from '../../core/rows/numbers/parse-number';
import { withoutSide } from '../../core/rows/numbers/sides';
import { type Cell, cellText, numberIn } from '../../formats/cell';
import type { Table } from '../../formats/table';
import { headingOf, namesLabels } from '../columns/headings';
import { holdsDurations } from '../numbers/durations';
import { shareOf, spread } from '../sample';
import { namesAmountLikeLabel } from '../sheet/headers/hints';

// A table's numbers, roughly: before any column has a use or a decimal mark.

const MOST_COLUMNS = 6;

/** How a figure is written: with one of the decimal marks, or as a length of time. */
type Notation = DecimalMark | 'duration';

/** NaN for a blank or a text. */
export function roughValue(cell: Cell, mark: Notation): number {
  if (mark === 'duration') return secondsIn(cellText(cell)) ?? Number.NaN;
  if (typeof cell !== 'string') return numberIn(cell) as number;
  if (mark === 'point' ? /^-?\d+(?:\.\d+)?$/.test(cell) : /^-?\d+$/.test(cell)) return Number(cell);
  const number = splitNumber(withoutSide(cell));
  const digits = number && digitsOf(number, mark);
  if (!digits) return Number.NaN;
  return Number(`${number.negative ? '-' : ''}0${digits.join('.')}e${number.exponent ?? 0}`);
}

export function isFigure(cell: Cell): boolean {
  return !Number.isNaN(roughValue(cell, 'point')) || !Number.isNaN(roughValue(cell, 'comma'));
}

/** The columns of a row's numbers, and the texts beside them. */
export function partsOf(table: Table, row: number): { figures: number[]; labels: string[] } {
  const figures: number[] = [];
  const labels: string[] = [];
  for (const [column, text] of table.texts(row).entries()) {
    if (isFigure(table.cell(row, column)) || /^=(?:SUM|SUBTOTAL)\(/i.test(text)) figures.push(column);
    else if (!/^-?$/.test(text)) labels.push(text);
  }
  return { figures, labels };
}

/** A column of amounts, and the notations that it may have. */
export type FigureColumn = { column: number; marks: Notation[] };

/** Of many, the first few and the last few. */
export function figureColumns(table: Table, rows: readonly number[], headers: string[]): FigureColumn[] {
  const sample = spread(rows, 60);
  const width = Math.max(0, ...sample.map((row) => table.width(row)));
  const found: FigureColumn[] = [];
  for (let column = 0; column < width; column++) {
    const header = headers[column] ?? '';
    const cells = sample.map((row) => table.cell(row, column)).filter((cell) => cell !== '');
    if (holdsDurations(header, cells.map(cellText))) {
      found.push({ column, marks: ['duration'] });
      continue;
    }
    if (shareOf(cells.slice(0, 10), isFigure) < 0.3 || shareOf(cells, isFigure) < 0.6) continue;
    if (header && !namesAmountLikeLabel(header) && (headingOf(header) || namesLabels(header))) continue;
    const hasComma = cells.some((cell) => typeof cell === 'string' && /,|\.\d{3}(?!\d)/.test(cell));
    found.push({ column, marks: hasComma ? ['point', 'comma'] : ['point'] });
  }
  return found.toSpliced(MOST_COLUMNS / 2, Math.max(0, found.length - MOST_COLUMNS));
}
