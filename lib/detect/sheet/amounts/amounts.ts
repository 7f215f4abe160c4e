import { isCurrency, splitNumber } from '../../../core/rows/numbers/parse-number';
import { unitKey } from '../../../core/rows/numbers/read-value';
import { withoutSide } from '../../../core/rows/numbers/sides';
import { headerWords, headingOf, namesLabels } from '../../columns/headings';
import type { Layout } from '../../layout/layout';
import { NO_VALUE } from '../../numbers/no-value';
import { shareOf, spread } from '../../sample';
import { namesNoTotal } from '../headers/false-amount-hints';
import { nameOneThing, STRONG } from '../headers/grouping-hints';
import {
  mayNameAmount,
  namesAmount,
  namesAmountLikeLabel,
  namesDuration,
  namesMoney,
} from '../headers/hints';
import { shapeOf } from '../shapes';
import { isUnique, rowShare, type Sketch, varietyOf } from '../sketch';
import { withoutFalseAmounts } from './false-amounts';
import { figuresOf, hasCents, hasCurrencySigns } from './figures-of';
import { placeholdersAmong } from './placeholders';

/** So many digits are those of an order or a card. */
const LONGER_THAN_AMOUNTS = 15;

/** The column's distinct values as numbers, where they are all plain whole ones. */
export function wholeNumbers({ values }: Sketch): number[] | undefined {
  const known = values.filter((value) => !NO_VALUE.test(value));
  return known.every((value) => /^\d+$/.test(value)) ? known.map(Number) : undefined;
}

/** Whether each of the sample's rows has a higher number than the one before. */
export function rises(sketch: Sketch, numbers: number[]): boolean {
  return isUnique(sketch) && numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
}

/** Codes have one length, and unlike amounts are seldom round. */
export function lookLikeCodes(numbers: number[], leastDigits: number): boolean {
  const digits = String(numbers[0]).length;
  const isRound = shareOf(numbers, (number) => number % (digits > 4 ? 50 : 100) === 0) >= 0.6;
  return digits >= leastDigits && !isRound && numbers.every((number) => String(number).length === digits);
}

/** Sums have cents, and unlike codes with a point they come in all sizes. */
function lookLikeMoney(sketch: Sketch): boolean {
  const sizes = figuresOf(sketch).map(Math.abs).filter(Boolean);
  return (
    sizes.length >= 4 &&
    hasCents(sketch) &&
    Math.max(...sizes) > Math.max(100, 10 * Math.min(...sizes)) &&
    !/(?:code|id|no|number|ref|version)$/i.test(sketch.meaning)
  );
}

export const holdsMoney = (sketch: Sketch): boolean => namesMoney(sketch.meaning) || hasCurrencySigns(sketch);

function unitsIn({ values }: Sketch): string[] {
  const units = spread(values, 50).flatMap((value) => splitNumber(withoutSide(value))?.unit || []);
  return [...new Map(units.map((unit) => [unitKey(unit), unit])).values()];
}

/** Whether a column's numbers are amounts, and not years, postcodes, codes, flags or row numbers. */
function amountOrLabel(sketch: Sketch, rows: number): 'amount' | 'label' | 'either' {
  const { shape, meaning, values, filled } = sketch;
  const numbers = wholeNumbers(sketch);
  const isLabelled =
    meaning !== '' &&
    !namesAmountLikeLabel(meaning) &&
    (headingOf(meaning) !== undefined ||
      namesLabels(meaning) ||
      (sketch.hint >= STRONG && !mayNameAmount(meaning)));
  if (namesNoTotal(meaning) || spread(values, 5).every((value) => value.endsWith('%'))) return 'label';
  if (!namesAmount(meaning) && values.every((value) => /^-?[01](?:\.0)?$/.test(value))) return 'label';
  // Durations, and `Pay floor (£)`.
  if (shape === 'duration' || /\p{Sc}\)$/u.test(meaning)) return 'amount';
  if (!numbers) {
    const units = unitsIn(sketch);
    const hasSign = units.some(isCurrency);
    // Such as telephone numbers.
    const isSpaced = spread(values, 5).every((value) => /^\+\d{7}|^\+?[\d ]{12,}$/.test(value));
    // A `Cargo` or an `Invoice` may be a sum as well as a label.
    const isLabel = isLabelled && (headingOf(meaning) !== undefined || !lookLikeMoney(sketch));
    return hasSign || !(isLabel || isSpaced || units.length > 1) ? 'amount' : 'label';
  }
  const areYears = numbers.every((number) => number >= 1900 && number <= 2100);
  if (isLabelled || (areYears && headerWords(meaning).includes('year'))) return 'label';
  // `Units` counts them, but a `Unit` is a vehicle, a flat or a department.
  if (/^unit$/i.test(meaning) && lookLikeCodes(numbers, 3)) return 'label';
  if (namesAmount(meaning)) return 'amount';
  if (shareOf(values, (value) => value.length >= LONGER_THAN_AMOUNTS) >= 0.5) return 'label';
  // `Num invoice` is its number, and `Num invoices` counts them.
  if (/^(?:num|nr|no|cod) .*[^s]$/.test(headerWords(meaning).join(' '))) return 'label';
  if (areYears || numbers.every((number) => number <= 1)) return 'label';
  const isIndex = sketch.column === 0 && filled > 1 && numbers[0] <= 1;
  if (
    (filled >= 5 || isIndex) &&
    rises(sketch, numbers) &&
    numbers[numbers.length - 1] - numbers[0] < rows * 2
  )
    return 'label';
  if (values.every((value) => /^(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:[0-3]\d)?$/.test(value))) return 'label';
  if (filled < 4 || !lookLikeCodes(numbers, 4)) return 'amount';
  if (varietyOf(sketch) <= 0.6 || values[0].length >= 8) return 'label';
  return values[0].length === 4 ? 'amount' : 'either';
}

/** Whether the numbers only repeat the month or the day of each row's date. */
function repeatsDate(sketch: Sketch, dates: Sketch): boolean {
  const numbers = wholeNumbers(sketch);
  if (!numbers || numbers.length < 3 || numbers.length > 31 || namesAmount(sketch.meaning)) return false;
  const rows = spread([...sketch.places.keys()], 200);
  const isPart = (row: number, at: number): boolean =>
    Number(sketch.values[sketch.places[row]]) === Number(dates.values[dates.places[row]]?.split(/\D+/)[at]);
  return rows.length >= 8 && [0, 1, 2].some((at) => shareOf(rows, (row) => isPart(row, at)) >= 0.8);
}

/** `Chapter` beside `Chapter description` is its code. So is a `Budget`, if it has a few numbers of one length. */
function hasNamesBeside(sketch: Sketch, all: readonly Sketch[]): boolean {
  const { column, header, meaning } = sketch;
  const names = [all[column - 1], all[column + 1]].find(
    (one) => one && one.header !== header && !/\d/.test(one.header) && nameOneThing(header, one.header),
  );
  const numbers = names && wholeNumbers(sketch);
  if (!numbers) return false;
  return (
    !namesAmount(meaning) || (names.shape === 'text' && varietyOf(sketch) <= 0.6 && lookLikeCodes(numbers, 3))
  );
}

/** The columns of amounts. Numbers that could as well be codes count only where there are no others. They are held against `all` the sheet's columns. */
export function amountColumns(sketches: readonly Sketch[], all: readonly Sketch[], layout: Layout): Sketch[] {
  const { rows } = layout;
  const dates = sketches.filter(({ shape }) => shape === 'date').slice(0, 3);
  const numbers = sketches.filter(
    (one) =>
      one.shape === 'number' && !hasNamesBeside(one, all) && !dates.some((date) => repeatsDate(one, date)),
  );
  // Time sheets often give each duration both ways.
  const hasHours = numbers.some(({ meaning }) => namesDuration(meaning));
  const numeric = sketches.filter((one) => numbers.includes(one) || (!hasHours && one.shape === 'duration'));
  const verdicts = numeric.map((sketch) => amountOrLabel(sketch, rows.length));
  // An average cost is what a sheet is about, if it has no other figure.
  if (
    numeric.length === 1 &&
    /^(?:avg|average)\b/i.test(headerWords(numeric[0].meaning)[0] ?? '') &&
    namesMoney(numeric[0].meaning)
  )
    return numeric;
  const wanted = verdicts.includes('amount') ? 'amount' : 'either';
  return withoutFalseAmounts(
    numeric.filter((_, at) => verdicts[at] === wanted),
    all,
    layout,
  );
}

/** Whether the column's cells would make rows invalid, were it a measure. One slip among quantities is worth mending. */
export function hasBadNumbers(sketch: Sketch): boolean {
  if (sketch.shape === 'duration') return false;
  const counts = sketch.values.map((value, at): [string, number] => [value, sketch.counts[at]]);
  const placeholders = placeholdersAmong(counts, sketch.header);
  const isBad = (value: string): boolean =>
    !placeholders.includes(value) &&
    !/^-?\d+(?:\.\d+)?$|^\p{Sc}\s*-$/u.test(value) &&
    shapeOf(value) !== 'number' &&
    !splitNumber(value);
  return (
    unitsIn(sketch).length > 1 ||
    Math.round(rowShare(sketch, isBad) * sketch.filled) >
      Number(namesAmount(sketch.meaning) && !holdsMoney(sketch))
  );
}
