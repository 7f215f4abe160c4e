import { NO_VALUE } from '../numbers/no-value';
import { shareOf, spread } from '../sample';
import { mayNameAmount, namesAmount } from './headers/hints';
import { type Profile, varietyOf } from './profile';
import { dependenceOn } from './trees/determines';

// Numbers that pass for amounts by themselves, but not beside the sheet's other columns.

/** So many columns of text are held against each column of numbers. */
const MOST_TEXTS = 8;

const numbersOf = ({ values }: Profile): number[] =>
  spread(values, 200)
    .filter((value) => !NO_VALUE.test(value))
    .map((value) => Number(value.replace(/,(?!\d{3}$)/, '.')));

/** Whether the numbers are on a short scale, as ratings are, or stand for something else, as codes do. */
function lookLikeGrades(profile: Profile, texts: readonly Profile[]): boolean {
  const numbers = numbersOf(profile);
  // Amounts and counts are often 0.
  if (profile.filled < 8 || !numbers.every((number) => number > 0)) return false;
  if (!numbers.every(Number.isInteger)) return numbers.every((number) => number <= 10);
  if (numbers.every((number) => number <= 100)) return true;
  if (shareOf(numbers, (number) => number % 50 === 0 && number < 1e9) >= 0.6) return false;
  const settles = (text: Profile): boolean => {
    const { strength, evidence } = dependenceOn(text)(profile);
    return strength === 1 && evidence >= 5;
  };
  return varietyOf(profile) <= 0.5 || (varietyOf(profile) <= 0.8 && texts.some(settles));
}

/** Whether the numbers are precise angles within a narrow band. */
function lookLikeDegrees(profile: Profile): boolean {
  const { values, meaning } = profile;
  if (values.length < 4 || shareOf(spread(values, 20), (value) => /[.,]\d{4}/.test(value)) < 0.7)
    return false;
  const sizes = numbersOf(profile).map(Math.abs);
  return Math.max(...sizes) <= Math.min(180, 2 * Math.min(...sizes)) && !mayNameAmount(meaning);
}

export function withoutFalseAmounts(amounts: readonly Profile[], profiles: readonly Profile[]): Profile[] {
  const degrees = amounts.filter(lookLikeDegrees);
  const isCoordinate = (one: Profile): boolean =>
    degrees.includes(one) && degrees.some((other) => Math.abs(other.column - one.column) === 1);
  // Where the headers name some amounts, it says something of a column that its header names none.
  const areNamed = amounts.some(({ meaning }) => namesAmount(meaning));
  const texts = profiles.filter((one) => one.shape === 'text' && varietyOf(one) < 1).slice(0, MOST_TEXTS);
  const isGrade = (one: Profile): boolean =>
    areNamed && !mayNameAmount(one.meaning) && lookLikeGrades(one, texts);
  return amounts.filter((one) => !isCoordinate(one) && !isGrade(one));
}
