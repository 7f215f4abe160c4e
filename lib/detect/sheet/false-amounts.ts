import { digitsOf, splitNumber } from '../../core/rows/numbers/parse-number';
import { withoutSide } from '../../core/rows/numbers/sides';
import type { Layout } from '../layout/layout';
import { NO_VALUE } from '../numbers/no-value';
import { shareOf, spread } from '../sample';
import { mayNameAmount, namesAmount } from './headers/hints';
import { type Sketch, varietyOf } from './sketch';
import { dependenceOn } from './trees/determines';

// Numbers that pass for amounts by themselves, but not beside the sheet's other columns.

/** So many columns of text are held against each column of numbers. */
const MOST_TEXTS = 8;

const MOST_BESIDE_BALANCE = 24;

/** Near enough to judge by, before the column's decimal mark is settled. */
function figureOf(text: string): number {
  const number = splitNumber(withoutSide(text));
  const digits = number && (digitsOf(number, 'point') ?? digitsOf(number, 'comma'));
  return digits ? Number(digits.join('.')) * (number.negative ? -1 : 1) : Number.NaN;
}

const numbersOf = ({ values }: Sketch): number[] =>
  spread(values, 200)
    .filter((value) => !NO_VALUE.test(value))
    .map(figureOf);

/** Whether the numbers are on a short scale, as ratings are, or stand for something else, as codes do. */
function lookLikeGrades(sketch: Sketch, texts: readonly Sketch[]): boolean {
  const numbers = numbersOf(sketch);
  const areBare = sketch.values.every((value) => /^[\d.,]+$/.test(value) || NO_VALUE.test(value));
  if (sketch.filled < 8 || !areBare) return false;
  // Amounts and counts are often 0.
  if (!numbers.every((number) => number > 0)) return false;
  if (!numbers.every(Number.isInteger)) return numbers.every((number) => number <= 10);
  if (numbers.every((number) => number <= 100)) return true;
  if (shareOf(numbers, (number) => number % 50 === 0 && number < 1e9) >= 0.6) return false;
  const settles = (text: Sketch): boolean => {
    const { strength, evidence } = dependenceOn(text)(sketch);
    return strength === 1 && evidence >= 5;
  };
  return varietyOf(sketch) <= 0.5 || (varietyOf(sketch) <= 0.8 && texts.some(settles));
}

/** Whether the numbers are precise angles within a narrow band. */
function lookLikeDegrees(sketch: Sketch): boolean {
  const { values, meaning } = sketch;
  if (values.length < 4 || shareOf(spread(values, 20), (value) => /[.,]\d{4}/.test(value)) < 0.7)
    return false;
  const sizes = numbersOf(sketch).map(Math.abs);
  return Math.max(...sizes) <= Math.min(180, 2 * Math.min(...sizes)) && !mayNameAmount(meaning);
}

/** The columns that go from row to row by another column's amount, as a bank statement's balance does. */
function runningBalances(amounts: readonly Sketch[], { table, rows }: Layout): Sketch[] {
  if (amounts.length > MOST_BESIDE_BALANCE) return [];
  const figures = amounts.map(({ column }) =>
    rows.slice(0, 40).map((row) => figureOf(table.text(row, column))),
  );
  return amounts.filter((one, at) => {
    const [own, others] = [figures[at], figures.toSpliced(at, 1)];
    const steps = own.slice(1).map((figure, row) => Math.abs(figure - own[row]));
    const moved = [...steps.keys()].filter((row) => steps[row] > 0);
    // The newest row may come first or last.
    const follows = (shift: number): boolean =>
      shareOf(moved, (row) =>
        others.some((other) => Math.abs(Math.abs(other[row + shift]) - steps[row]) < 0.001),
      ) >= 0.7;
    return (
      moved.length >= 3 && varietyOf(one) > 0.5 && new Set(steps).size >= 3 && (follows(0) || follows(1))
    );
  });
}

export function withoutFalseAmounts(
  amounts: readonly Sketch[],
  sketches: readonly Sketch[],
  layout: Layout,
): Sketch[] {
  const balances = sketches.some(({ shape }) => shape === 'date') ? runningBalances(amounts, layout) : [];
  const degrees = amounts.filter(lookLikeDegrees);
  const isCoordinate = (one: Sketch): boolean =>
    degrees.includes(one) && degrees.some((other) => Math.abs(other.column - one.column) === 1);
  // Where the headers name some amounts, it says something of a column that its header names none.
  const areNamed = amounts.some(({ meaning }) => namesAmount(meaning));
  const texts = sketches.filter((one) => one.shape === 'text' && varietyOf(one) < 1).slice(0, MOST_TEXTS);
  const isGrade = (one: Sketch): boolean =>
    areNamed && !mayNameAmount(one.meaning) && lookLikeGrades(one, texts);
  return amounts.filter((one) => !balances.includes(one) && !isCoordinate(one) && !isGrade(one));
}
