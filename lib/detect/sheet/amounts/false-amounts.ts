import { headerWords } from '../../columns/headings';
import type { Layout } from '../../layout/layout';
import { NO_VALUE } from '../../numbers/no-value';
import { shareOf, spread } from '../../sample';
import { namesRelative, namesSetting } from '../headers/false-amount-hints';
import {
  mayNameAmount,
  namesAmount,
  namesMoney,
  namesPrice,
  namesQuantity,
  namesTime,
  namesTotal,
  namesUnitPrice,
} from '../headers/hints';
import { hasDates, rowShare, type Sketch, varietyOf } from '../sketch';
import { settles } from '../trees/determines';
import { codesAmong } from './code-numbers';
import { figureOf, figuresOf, firstFigures, hasCurrencySigns, MOST_COMPARED, usualSize } from './figures-of';
import { figuresOfGroups } from './group-figures';
import { workedOut } from './worked-out';

// Numbers that pass for amounts by themselves, but not beside the sheet's other columns.

/** So many columns of text are held against each column of numbers. */
const MOST_TEXTS = 8;

const mayBeAmount = (sketch: Sketch): boolean =>
  mayNameAmount(sketch.meaning) || namesTime(sketch.header) || hasCurrencySigns(sketch);

/** Whether the numbers are on a short scale, as ratings are, or stand for something else, as codes do. */
function lookLikeGrades(sketch: Sketch, texts: readonly Sketch[], hasMoney: boolean): boolean {
  const numbers = figuresOf(sketch);
  const areBare = sketch.values.every((value) => /^[\d.,]+$/.test(value) || NO_VALUE.test(value));
  if (sketch.filled < 8 || !areBare) return false;
  // What is paid or counted for only some rows is mostly 0, and only an amount goes below that.
  if (numbers.some((number) => !(number >= 0)) || rowShare(sketch, (value) => figureOf(value) === 0) >= 0.4)
    return false;
  // Fractions beside nothing but counts may be the sheet's money.
  const most = hasMoney || numbers.every(Number.isInteger) ? 100 : 10;
  if (numbers.every((number) => number <= most)) return true;
  if (!numbers.every((number) => Number.isInteger(number) && number > 0)) return false;
  if (shareOf(numbers, (number) => number % 50 === 0 && number < 1e9) >= 0.6) return false;
  return (
    varietyOf(sketch) <= 0.5 || (varietyOf(sketch) <= 0.8 && texts.some((text) => settles(text, sketch)))
  );
}

/** Whether the numbers are shares of a whole, as a `Discount` of 0.2 is. */
function lookLikeShares(sketch: Sketch): boolean {
  const isShare = (number: number): boolean => number >= 0 && number < 1;
  return sketch.filled >= 8 && sketch.values.length > 2 && figuresOf(sketch).every(isShare);
}

/** Whether the numbers stay near 100 or below while the sheet's `largest` amounts are of quite another size. */
function lookLikePercentages(sketch: Sketch, largest: number): boolean {
  const { meaning, filled } = sketch;
  const isRelative = namesRelative(meaning);
  const isOpen = isRelative
    ? largest >= 1000 || /^share\b/i.test(meaning)
    : largest >= 10_000 && !mayBeAmount(sketch);
  if (filled < 4 || !isOpen || hasCurrencySigns(sketch)) return false;
  const figures = figuresOf(sketch);
  return (
    shareOf(figures, (figure) => Math.abs(figure) <= 150) >= 0.9 &&
    (isRelative || shareOf(figures, Number.isInteger) < 0.5)
  );
}

/** Whether the numbers are the few rates that a tax has, and not what is paid at those. */
function lookLikeTaxRates(sketch: Sketch): boolean {
  const isRate = (number: number): boolean => number >= 0 && number <= 30 && (number * 2) % 1 === 0;
  return (
    headerWords(sketch.meaning).some((word) => /^(?:tax|vat|gst)$/.test(word)) &&
    sketch.filled >= 8 &&
    sketch.values.length <= 4 &&
    figuresOf(sketch).some(Boolean) &&
    figuresOf(sketch).every(isRate)
  );
}

/** Whether the numbers are precise angles within a narrow band. */
function lookLikeDegrees(sketch: Sketch): boolean {
  const { values, meaning } = sketch;
  if (values.length < 4 || shareOf(spread(values, 20), (value) => /[.,]\d{4}/.test(value)) < 0.7)
    return false;
  const sizes = figuresOf(sketch).map(Math.abs);
  return Math.max(...sizes) <= Math.min(180, 2 * Math.min(...sizes)) && !mayNameAmount(meaning);
}

/** The columns that go from row to row by another column's amount, as a bank statement's balance does. */
function runningBalances(amounts: readonly Sketch[], layout: Layout, isDated: boolean): Sketch[] {
  if (amounts.length > MOST_COMPARED) return [];
  const figures = amounts.map((one) => firstFigures(one, layout));
  return amounts.filter((one, at) => {
    const own = figures[at];
    // Among zeros, a column goes from row to row by the amounts of its twin.
    const others = figures.filter(
      (other) => shareOf([...own.keys()], (row) => other[row] === own[row]) < 0.5 && other !== own,
    );
    // In a statement that was filtered or sorted, it still dwarfs the amounts. What an invoice has open never does.
    const isAbove = (figure: number, row: number): boolean =>
      others.some((other) => other[row]) && !others.some((other) => Math.abs(other[row]) >= Math.abs(figure));
    if (
      isDated &&
      /^balance$/i.test(one.meaning) &&
      own.length >= 8 &&
      own.filter(isAbove).length >= own.length * 0.7
    )
      return true;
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

/** Prices, where a quantity times one of them is another column, which then is what the rows come to. */
function pricesBesideTotal(amounts: readonly Sketch[], layout: Layout, isDated: boolean): Sketch[] {
  const prices = amounts.filter(({ meaning }) => namesPrice(meaning));
  if (prices.length === 0 || amounts.length > MOST_COMPARED) return [];
  const figures = new Map(amounts.map((one) => [one, firstFigures(one, layout)]));
  const isProduct = (price: Sketch, quantity: Sketch, total: Sketch): boolean => {
    const [each, count, all] = [price, quantity, total].map((one) => figures.get(one) as number[]);
    const rows = [...all.keys()].filter((row) => Math.abs(all[row]) > 0 && count[row] !== 1);
    return (
      rows.length >= 3 &&
      shareOf(rows, (row) => Math.abs((each[row] * count[row]) / all[row] - 1) < 0.01) >= 0.6
    );
  };
  const quantities = amounts.filter(({ meaning }) => namesQuantity(meaning));
  // A bill's lines have discounts and prices by the thousand, so there a header is believed.
  const isNamed = (total: Sketch): boolean =>
    isDated && quantities.length > 0 && !prices.includes(total) && namesTotal(total.meaning);
  const totals = amounts.filter(
    (total) =>
      isNamed(total) ||
      prices.some(
        (price) =>
          price !== total &&
          quantities.some((quantity) => quantity !== total && isProduct(price, quantity, total)),
      ),
  );
  // A bill may not show the quantity that was charged. Its lines then cost more than a piece does.
  const isBelowLines = (price: Sketch): boolean => {
    const each = figures.get(price) as number[];
    return [...figures].some(
      ([total, all]) =>
        !prices.includes(total) &&
        /^(?:total|cost|amount)$/.test(headerWords(total.meaning).at(-1) ?? '') &&
        shareOf([...each.keys()], (row) => all[row] >= each[row]) >= 0.8,
    );
  };
  // A `Total cost` or a `Cost` beside them may be a total too.
  return totals.length === 0
    ? prices.filter((one) => isDated && namesUnitPrice(one.meaning) && isBelowLines(one))
    : prices.filter((one) => !totals.includes(one) && !/total|^cost$/i.test(one.meaning));
}

export function withoutFalseAmounts(
  amounts: readonly Sketch[],
  sketches: readonly Sketch[],
  layout: Layout,
): Sketch[] {
  const isDated = hasDates(sketches);
  const balances = runningBalances(amounts, layout, isDated);
  const degrees = amounts.filter(lookLikeDegrees);
  const isCoordinate = (one: Sketch): boolean =>
    degrees.includes(one) && degrees.some((other) => Math.abs(other.column - one.column) === 1);
  const hasMoney = amounts.some(({ meaning }) => namesMoney(meaning));
  const texts = sketches
    .filter((one) => one.shape === 'text' && varietyOf(one) < 1 && one.values.length > 1)
    .slice(0, MOST_TEXTS);
  const { ratios, terms } = workedOut(amounts, layout);
  // Where the headers name some amounts, it says something of a column that its header names none.
  const named = amounts.filter(
    (one) => namesAmount(one.meaning) || namesTime(one.header) || hasCurrencySigns(one),
  );
  const largest = Math.max(0, ...spread(named, MOST_COMPARED).map(usualSize));
  const isGrade = (one: Sketch): boolean => {
    if (named.length === 0 || terms.includes(one)) return false;
    if (one.header === '' && layout.header >= 0) return !hasCurrencySigns(one);
    if (lookLikePercentages(one, largest)) return true;
    if (!mayBeAmount(one)) return lookLikeGrades(one, texts, hasMoney);
    return !named.includes(one) && (lookLikeShares(one) || lookLikeTaxRates(one));
  };
  const others = [
    ...balances,
    ...ratios,
    ...pricesBesideTotal(amounts, layout, isDated),
    ...codesAmong(amounts, sketches, layout).filter((one) => !terms.includes(one)),
  ];
  const own = amounts.filter((one) => !others.includes(one) && !isCoordinate(one) && !isGrade(one));
  const repeated = figuresOfGroups(own, sketches);
  const left = own.filter((one) => !repeated.includes(one));
  const main = left.filter(({ meaning }) => !namesSetting(meaning));
  if (main.some(({ meaning }) => mayNameAmount(meaning))) return main;
  // A `Credit limit` is then what the sheet is about.
  return left.filter((one) => main.length === 0 || main.includes(one) || namesMoney(one.meaning));
}
