import type { Layout } from '../../layout/layout';
import { namesRelative } from '../headers/false-amount-hints';
import { mayNameAmount, namesAmount, namesMoney, namesPrice } from '../headers/hints';
import type { Sketch } from '../sketch';
import { firstFigures, usualSize } from './figures-of';

// What the arithmetic between columns shows, in any language.

/** Every three columns are held against each other, so this is low. */
const MOST_COLUMNS = 12;
const LEAST_ROWS = 4;

type Formula = (a: number, b: number) => number;

const PERCENTAGES: Formula[] = [
  (a, b) => (100 * a) / b,
  (a, b) => (100 * (a - b)) / b,
  (a, b) => (100 * (b - a)) / b,
];
const FRACTIONS: Formula[] = [(a, b) => a / b, (a, b) => (a - b) / b, (a, b) => (b - a) / b];

function isRounded(shown: number, exact: number): boolean {
  const error = Math.abs(exact - shown);
  return error <= 0.51 && error <= 1e-9 + 0.51 / 10 ** (String(shown).split('.')[1]?.length ?? 0);
}

/** Whether the figures are what the formula gives, but for rounding. Zeros and repeats fit by chance, and don't count. */
function follows(own: number[], formula: Formula, a: number[], b: number[]): boolean {
  const fitting = new Set<number>();
  let misses = 0;
  for (let row = 0; row < own.length && misses <= 2; row++) {
    if (!own[row] || !a[row] || !b[row]) continue;
    if (isRounded(own[row], formula(a[row], b[row]))) fitting.add(own[row]);
    else misses++;
  }
  return misses <= 2 && fitting.size >= LEAST_ROWS + 2 * misses;
}

/**
 * `ratios` are one column divided by another, and so have no sum. `terms` add up to another column or are the
 * quantities of a price, and so are amounts whatever they look like.
 */
export function workedOut(amounts: readonly Sketch[], layout: Layout): { ratios: Sketch[]; terms: Sketch[] } {
  if (amounts.length < 3 || amounts.length > MOST_COLUMNS) return { ratios: [], terms: [] };
  const columns = amounts.map((sketch) => ({
    sketch,
    figures: firstFigures(sketch, layout),
    size: usualSize(sketch),
    isPrice: namesPrice(sketch.meaning),
    isMoney: namesMoney(sketch.meaning),
    isNamed: mayNameAmount(sketch.meaning),
  }));
  type Column = (typeof columns)[number];
  const hasPair = (own: Column, test: (a: Column, b: Column) => boolean): boolean =>
    columns.some((a) => a !== own && columns.some((b) => b !== own && b !== a && test(a, b)));
  const fits = (own: Column, a: Column, b: Column, ...formulas: Formula[]): boolean =>
    formulas.some((formula) => follows(own.figures, formula, a.figures, b.figures));

  const isTerm = (own: Column): boolean =>
    hasPair(
      own,
      (total, other) =>
        (total.isNamed && fits(own, total, other, (a, b) => a - b)) ||
        (other.isPrice && fits(other, total, own, (a, b) => a / b)),
    );
  const terms = columns.filter((own) => !namesAmount(own.sketch.meaning) && isTerm(own));
  // The divisor is the quotient of the other two just as well. It is the larger one, or the one that is counted.
  const isRatio = (own: Column): boolean => {
    const { meaning } = own.sketch;
    const isOpen = !own.isNamed || namesRelative(meaning);
    const isPercentage = (a: Column, b: Column): boolean =>
      own.size < Math.min(b.size, 200) && (isOpen || b.isMoney) && fits(own, a, b, ...PERCENTAGES);
    const isFraction = (a: Column, b: Column): boolean =>
      isOpen && !b.isPrice && (b.isNamed || own.size < 2) && fits(own, a, b, ...FRACTIONS);
    return hasPair(own, isPercentage) || hasPair(own, isFraction);
  };
  const ratios = columns.filter((own) => !terms.includes(own) && isRatio(own));
  return { ratios: ratios.map(({ sketch }) => sketch), terms: terms.map(({ sketch }) => sketch) };
}
