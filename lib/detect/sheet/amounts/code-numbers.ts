import { headerWords } from '../../columns/headings';
import type { Layout } from '../../layout/layout';
import { NO_VALUE } from '../../numbers/no-value';
import { shareOf, spread } from '../../sample';
import { namesNumberedThing } from '../headers/false-amount-hints';
import { NEUTRAL } from '../headers/grouping-hints';
import { mayNameAmount, namesAmount, namesAmountLikeLabel, namesMoney, namesTime } from '../headers/hints';
import { rowShare, type Sketch, varietyOf } from '../sketch';
import { settles } from '../trees/determines';
import { extendsCodes } from '../trees/link-levels';
import { figuresOf, hasCents, usualSize } from './figures-of';

// Whole numbers that stand for something, as those of invoices and vehicles do.

/** A code that holds a column's numbers is sought in this many columns. */
const MOST_SEARCHED = 8;
/** A sheet with this many columns of text is a system's record of things, with many codes. */
const MANY_TEXTS = 8;

/** Whether each row's number is a part of a longer code in that row, as a serial is of a part's number. */
function isPartOfCode(sketch: Sketch, { table, rows, headers }: Layout): boolean {
  if (
    namesAmount(sketch.meaning) ||
    varietyOf(sketch) < 0.9 ||
    !sketch.values.every((value) => /^\d{4,}$/.test(value))
  )
    return false;
  const holds = (row: number, column: number): boolean => {
    const [own, other] = [table.text(row, sketch.column), table.text(row, column)];
    return other.length > own.length && other.endsWith(own) && !other.includes(' ');
  };
  return (
    rows.length >= 8 &&
    headers.slice(0, MOST_SEARCHED).some((_, column) => rows.slice(0, 8).every((row) => holds(row, column)))
  );
}

/** Whether each row's number carries on from the code of its group, as `2131` does from `213`. */
function isLongerCode(sketch: Sketch, sketches: readonly Sketch[]): boolean {
  const { values, meaning, filled, column } = sketch;
  if (namesMoney(meaning) || filled < 8 || !values.every((value) => /^\d{2,}$/.test(value))) return false;
  const isAbove = (one: Sketch): boolean => one.values.length < values.length && extendsCodes(one, sketch);
  return sketches.some((one) => one.column < column && one.column >= column - 2 && isAbove(one));
}

const arePlain = ({ values }: Sketch): boolean =>
  shareOf(spread(values, 200), (value) => /^[1-9]\d*$/.test(value) || NO_VALUE.test(value)) >= 0.9;

/** Numbers that are handed out in turn lie close together, or come in runs. Amounts of their size seldom do either. */
function areHandedOut(sketch: Sketch): boolean {
  const numbers = figuresOf(sketch)
    .filter((number) => number > 0)
    .sort((a, b) => a - b);
  const [low, middle, high] = [0.1, 0.5, 0.9].map((share) => numbers[Math.floor(numbers.length * share)]);
  if (numbers.length < 6 || middle < 1000 || shareOf(numbers, (number) => number % 5 === 0) >= 0.6)
    return false;
  const followers = numbers.filter((number, at) => number - numbers[at - 1] === 1).length;
  // So many would follow another by chance, were they spread evenly.
  const chance = numbers.length ** 2 / (high - low + 1);
  return high < low * 1.25 || followers >= Math.max(2, numbers.length / 10, chance * 10);
}

/** A `Program` or a `Fund` is known by its number. A `General fund` may as well head what is paid from it. */
const numbersGroups = (sketch: Sketch): boolean =>
  sketch.hint > NEUTRAL &&
  headerWords(sketch.meaning).length === 1 &&
  (varietyOf(sketch) < 0.8 || usualSize(sketch) < 1000);

/** Whether the text beside the numbers has one value for each of them. Fixed fees do that too, but are round. */
function standsForNeighbour(sketch: Sketch, sketches: readonly Sketch[]): boolean {
  const isNames = (one?: Sketch): boolean =>
    one?.shape === 'text' && one.values.length >= sketch.values.length * 0.8 && settles(sketch, one);
  return (
    varietyOf(sketch) < 0.8 &&
    [sketches[sketch.column - 1], sketches[sketch.column + 1]].some(isNames) &&
    shareOf(figuresOf(sketch), (number) => number >= 100 && number % 50 === 0) < 0.6
  );
}

/** The columns of plain whole numbers, that their header, their shape or the columns beside them show to be codes. */
export function codesAmong(
  amounts: readonly Sketch[],
  sketches: readonly Sketch[],
  layout: Layout,
): Sketch[] {
  const money = amounts.filter(
    (one) => hasCents(one) || (namesMoney(one.meaning) && !namesNumberedThing(one.meaning)),
  );
  const isRecord = sketches.filter(({ shape }) => shape === 'text').length >= MANY_TEXTS;
  const isCode = (one: Sketch): boolean => {
    if (namesTime(one.header) || namesAmountLikeLabel(one.meaning) || !arePlain(one)) return false;
    const hasMoney = money.some((other) => other !== one);
    if (hasMoney && namesNumberedThing(one.meaning) && rowShare(one, (value) => value === '0') < 0.2)
      return true;
    if (mayNameAmount(one.meaning)) return false;
    if (amounts.length > 1 && (numbersGroups(one) || standsForNeighbour(one, sketches))) return true;
    return (isRecord && one.values.length <= 3 && one.filled >= 12) || (hasMoney && areHandedOut(one));
  };
  return amounts.filter((one) => isCode(one) || isPartOfCode(one, layout) || isLongerCode(one, sketches));
}
