import { fromUnits, isValue, toUnits } from './decimal';
import { MAX_DECIMALS } from './limits';

// Numbers with more decimals than are stored, so that a sum or a product is rounded once, at its end.

const FINE_DECIMALS = 40;
const ONE = 10n ** BigInt(FINE_DECIMALS);
const UNIT = 10n ** BigInt(FINE_DECIMALS - MAX_DECIMALS);

/** `digits` times ten to the `exponent`. */
export function fineOfDigits(digits: string, exponent: number): bigint {
  const shift = FINE_DECIMALS + exponent;
  return shift >= 0 ? BigInt(digits) * 10n ** BigInt(shift) : BigInt(digits.slice(0, shift));
}

export const fineOfValue = (value: string): bigint => toUnits(value) * UNIT;

export const fineProduct = (a: bigint, b: bigint): bigint => (a * b) / ONE;

export const needsRounding = (fine: bigint): boolean => fine % UNIT !== 0n;

/** Rounded half away from zero. Left out if it has too many digits before the point. */
export function valueOfFine(fine: bigint): string | undefined {
  const value = fromUnits((fine + (fine < 0n ? -UNIT : UNIT) / 2n) / UNIT);
  return isValue(value) ? value : undefined;
}
