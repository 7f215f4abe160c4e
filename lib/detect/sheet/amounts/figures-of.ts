import { digitsOf, isCurrency, splitNumber } from '../../../core/rows/numbers/parse-number';
import { withoutSide } from '../../../core/rows/numbers/sides';
import type { Layout } from '../../layout/layout';
import { NO_VALUE } from '../../numbers/no-value';
import { spread } from '../../sample';
import { rowShare, type Sketch } from '../sketch';

/** Past this many columns of numbers, they are not held against each other. */
export const MOST_COMPARED = 24;

/** Near enough to judge by, before the column's decimal mark is settled. */
export function figureOf(text: string): number {
  const number = splitNumber(withoutSide(text));
  const digits = number && (digitsOf(number, 'point') ?? digitsOf(number, 'comma'));
  return digits ? Number(digits.join('.')) * (number.negative ? -1 : 1) : Number.NaN;
}

const known = new WeakMap<Sketch, readonly number[]>();

/** Some of the column's distinct values, as figures. Many rules ask, so they are read once. */
export function figuresOf(sketch: Sketch): readonly number[] {
  const figures =
    known.get(sketch) ??
    spread(sketch.values, 200)
      .filter((value) => !NO_VALUE.test(value))
      .map(figureOf);
  known.set(sketch, figures);
  return figures;
}

export const firstFigures = ({ column }: Sketch, { table, rows }: Layout): number[] =>
  rows.slice(0, 40).map((row) => figureOf(table.text(row, column)));

/** The middle one of the column's distinct figures, whatever their signs. */
export function usualSize(sketch: Sketch): number {
  const sizes = figuresOf(sketch)
    .map(Math.abs)
    .filter(Boolean)
    .sort((a, b) => a - b);
  return sizes[sizes.length >> 1] ?? 0;
}

export const hasCurrencySigns = ({ header, values }: Sketch): boolean =>
  /\p{Sc}/u.test(header) || spread(values, 5).some((value) => isCurrency(splitNumber(value)?.unit ?? ''));

export const hasCents = (sketch: Sketch): boolean =>
  rowShare(sketch, (value) => /\d[.,]\d\d(?!\d)/.test(value)) >= 0.5;
