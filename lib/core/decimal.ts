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
  const size = units < 0n ? -units : units;
  const whole = `${units < 0n ? '-' : ''}${size / SCALE}`;
  const fraction = size % SCALE;
  if (fraction === 0n) return whole;
  return `${whole}.${String(fraction).padStart(MAX_DECIMALS, '0').replace(/0+$/, '')}`;
}
