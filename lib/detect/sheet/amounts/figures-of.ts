import { digitsOf, splitNumber } from '../../../core/rows/numbers/parse-number';
import { withoutSide } from '../../../core/rows/numbers/sides';
import { NO_VALUE } from '../../numbers/no-value';
import { spread } from '../../sample';
import type { Sketch } from '../sketch';

/** Near enough to judge by, before the column's decimal mark is settled. */
export function figureOf(text: string): number {
  const number = splitNumber(withoutSide(text));
  const digits = number && (digitsOf(number, 'point') ?? digitsOf(number, 'comma'));
  return digits ? Number(digits.join('.')) * (number.negative ? -1 : 1) : Number.NaN;
}

/** Some of the column's distinct values, as figures. */
export const figuresOf = ({ values }: Sketch): number[] =>
  spread(values, 200)
    .filter((value) => !NO_VALUE.test(value))
    .map(figureOf);
