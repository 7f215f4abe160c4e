import { MAX_DECIMALS, MAX_WHOLE_DIGITS } from '../../../base/limits';
import { Refusal } from '../../../base/refusal';
import { quoted } from '../../../base/wording';
import type { Definition } from '../../model/records';
import { currencyKey, digitsOf, exactValue, isAmbiguous, splitNumber } from '../../rows/numbers/parse-number';

/** A measure's value as a person typed it, in its shortest form. With no column to go by, what is unclear is refused. */
export function typedValue(typed: string, { name, unit = '' }: Definition): string {
  const text = typed.trim();
  if (text === '') return '';
  const refusal = (why: string): Refusal => new Refusal('badNumber', `${name}: ${quoted(text)} ${why}.`);
  const number = splitNumber(text);
  const digits = number && (digitsOf(number, 'point') ?? digitsOf(number, 'comma'));
  if (!number || !digits) throw refusal('is not a number');
  // `1.250` is taken as the pages write numbers, or a stored value with three decimals could not be typed.
  if (isAmbiguous(number) && number.digits.includes(','))
    throw refusal(
      `could be ${number.digits.replace(',', '')} or ${number.digits.replace(',', '.')}. Type one of those`,
    );
  if (number.unit && currencyKey(number.unit) !== currencyKey(unit))
    throw refusal(unit ? `is not in ${unit}` : 'has a unit, and the measure has none');
  const exact = exactValue(number, digits);
  if (!exact || exact.rounded)
    throw refusal(`has more than ${MAX_WHOLE_DIGITS} digits before the point, or ${MAX_DECIMALS} after it`);
  return exact.value;
}
