import { MAX_DECIMALS, MAX_WHOLE_DIGITS } from './limits';

// A value travels as text in its shortest exact form, and is added up as a count of billionths.

const SCALE = 10n ** BigInt(MAX_DECIMALS);
const VALUE = new RegExp(
  `^(?!-0$)-?(0|[1-9]\\d{0,${MAX_WHOLE_DIGITS - 1}})(\\.\\d{0,${MAX_DECIMALS - 1}}[1-9])?$`,
);

/** Whether the text is a value within the limits, in its shortest exact form. */
export function isValue(text: string): boolean {
  return VALUE.test(text);
}

/** A value or sum in shortest form as billionths. No value ('') adds nothing. */
export function toUnits(text: string): bigint {
  const point = text.indexOf('.');
  if (point < 0) return BigInt(text) * SCALE;
  return BigInt(text.slice(0, point) + text.slice(point + 1).padEnd(MAX_DECIMALS, '0'));
}

export function fromUnits(units: bigint): string {
  const digits = String(units < 0n ? -units : units).padStart(MAX_DECIMALS + 1, '0');
  const point = digits.length - MAX_DECIMALS;
  let end = digits.length;
  while (end > point && digits[end - 1] === '0') end--;
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${end > point ? `.${digits.slice(point, end)}` : ''}`;
}
