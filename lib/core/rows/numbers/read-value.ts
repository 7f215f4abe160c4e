import { isValue } from '../../../base/decimal';
import { fineOfDigits, fineOfValue, needsRounding, valueOfFine } from '../../../base/fine';
import { cleanText } from '../../../base/ids';
import { MAX_WHOLE_DIGITS } from '../../../base/limits';
import { quoted } from '../../../base/wording';
import { affixOf, type Cell, cellText } from '../../../formats/cell';
import type { Fault } from '../rows';
import { isSpeltDuration, secondsIn } from './duration';
import {
  type DecimalMark,
  digitsOf,
  exactValue,
  isAmbiguous,
  isCommonUnit,
  splitNumber,
} from './parse-number';
import { type Sides, sideOf, sideWord, splitSide } from './sides';

/** How one measure's column writes its numbers. */
export type NumberStyle = {
  name: string;
  column: number;
  mark: DecimalMark;
  /** The one unit or currency that its numbers may carry, or ''. */
  unit: string;
  /** Every unit in the column. */
  units: string[];
  /** Each number may have its own mark: in a problems file, whose cells are typed anew, or where it is `unsettled`. */
  eitherMark?: boolean;
  /**
   * The cells that would show the mark are yet to come, so a number such as `1,250` is a fault.
   * `byDelimiter` takes `1.250` to have a decimal point all the same.
   */
  unsettled?: 'wholly' | 'byDelimiter';
  sides?: Sides;
  /** Its cells are lengths of time, which are read as hours. With `seconds`, `3:45` is a fault: it may be minutes. */
  durations?: 'minutes' | 'seconds';
  /** The user or a cell showed the mark. Whole numbers and a workbook's don't. */
  isMarkShown?: boolean;
};

export const PLAIN_INTEGER = /^(?:0|-?[1-9]\d{0,19})$/;

/** How databases write that there is no value. */
export function isNull(text: string): boolean {
  return text.length <= 6 && /^(?:\\N|[(<[]?[Nn][Uu][Ll][Ll][)>\]]?)$/.test(text);
}

export function unitKey(unit: string): string {
  if (unit.length <= 1) return unit;
  // Case tells Mb from MB and mW from MW, but not kg from KG.
  if (/b$/i.test(unit)) return unit;
  const key = unit.toLowerCase().replace(/(?<=\p{L}{2})s?\.?$/u, '');
  return /^M(?:[WVAJN]|Wh?|WH|Ah|VA|Hz|Pa|[glm])$/.test(unit) ? `M${key.slice(1)}` : key;
}

/** A cell as text. A workbook's number has the unit or the side that its format shows. */
export function amountText(cell: Cell): string {
  const affix = affixOf(cell);
  return affix && (isCommonUnit(affix) || sideOf(sideWord(affix)) >= 0)
    ? `${cellText(cell)} ${affix}`
    : cellText(cell);
}

function faultOf(text: string, { name, column }: NumberStyle, code: string, cause: string): Fault {
  return { code, message: `${quoted(text)} in the column ${quoted(name)} ${cause}.`, column };
}

/** A cell's value in its shortest exact form, '' for a blank, or what is wrong with it. `row` has the cell of its side. */
export function readValue(
  cell: Cell,
  style: NumberStyle,
  onRounded?: (fine: bigint) => void,
  row?: readonly Cell[],
): string | Fault {
  const { sides } = style;
  const text = amountText(cell);
  // Where the header speaks of hours, a plain number is hours too.
  if (style.durations === 'seconds' || (style.durations && (text.includes(':') || isSpeltDuration(text))))
    return readHours(text, style, onRounded);
  if (!sides) return readAmount(text, cell, style, onRounded);
  const split = sides.column === undefined ? splitSide(text) : undefined;
  const word = split?.word ?? sideWord(cellText(row?.[sides.column ?? -1] ?? ''));
  const isNegated = sides.credit !== 'unsigned' && sideOf(word) === Number(sides.credit === 'negative');
  const value = readAmount(split?.amount ?? text, cell, style, (fine) =>
    onRounded?.(isNegated ? -fine : fine),
  );
  if (typeof value !== 'string' || value === '' || value === '0' || word === '') return value;
  if (sideOf(word) < 0)
    return faultOf(text, style, 'badNumber', `is marked ${quoted(word)}, which is neither debit nor credit`);
  if (value.startsWith('-')) return faultOf(text, style, 'badNumber', 'has both a sign and a side');
  return isNegated ? `-${value}` : value;
}

function readHours(text: string, style: NumberStyle, onRounded?: (fine: bigint) => void): string | Fault {
  if (text === '' || isNull(text)) return '';
  const seconds = text === '0' ? 0 : secondsIn(text);
  // `3:45` may be minutes and seconds.
  if (seconds === undefined || (seconds !== 0 && style.durations === 'seconds' && /^[^:]*:[^:]*$/.test(text)))
    return faultOf(text, style, 'badNumber', 'is not a duration such as 1:30:00');
  const fine = fineOfValue(String(seconds)) / 3600n;
  if (needsRounding(fine)) onRounded?.(fine);
  return valueOfFine(fine) as string;
}

function readAmount(
  text: string,
  cell: Cell,
  style: NumberStyle,
  onRounded?: (fine: bigint) => void,
): string | Fault {
  const mark = typeof cell === 'string' ? style.mark : 'point';
  const unsettled = typeof cell === 'string' ? style.unsettled : undefined;
  const hasSurePoint = mark === 'point' && unsettled !== 'wholly';
  if (text === '' || (hasSurePoint ? isValue(text) : PLAIN_INTEGER.test(text))) return text;
  const number = splitNumber(text);
  // Excel's accounting format writes a zero as its currency sign and a dash.
  if (!number && /^(?:\p{Sc}\s*-|-\s*\p{Sc})$/u.test(text)) return '0';
  if (!number && isNull(text)) return '';
  if (!number) return cleanText(text) && faultOf(text, style, 'badNumber', 'is not a number');
  if (unsettled && isAmbiguous(number) && (unsettled === 'wholly' || number.digits.includes(',')))
    return faultOf(text, style, 'decimalMark', 'may have a thousands mark or a decimal mark');

  const { unit } = number;
  if (unit && unit !== style.unit && unitKey(unit) !== unitKey(style.unit)) {
    if (!isCommonUnit(unit) && !style.unit) return faultOf(text, style, 'badNumber', 'is not a number');
    const other = style.unit || style.units.find((one) => unitKey(one) !== unitKey(unit));
    const cause = other
      ? `is in ${unit}, but other numbers there are in ${other}`
      : `is in ${unit}, which is not the unit of that column`;
    return faultOf(text, style, 'mixedUnits', cause);
  }
  const otherwise = () => digitsOf(number, mark === 'point' ? 'comma' : 'point');
  const digits = digitsOf(number, mark) ?? (style.eitherMark ? otherwise() : undefined);
  if (!digits) {
    const cause = otherwise()
      ? `is not a number with a decimal ${mark}, as that column is read`
      : 'is not a number';
    return faultOf(text, style, 'badNumber', cause);
  }
  const exact = exactValue(number, digits);
  if (!exact)
    return faultOf(
      text,
      style,
      'numberTooLarge',
      `has more than the limit of ${MAX_WHOLE_DIGITS} digits before the decimal mark`,
    );
  if (exact.rounded)
    onRounded?.(
      fineOfDigits(digits.join(''), (number.exponent ?? 0) - digits[1].length) * (number.negative ? -1n : 1n),
    );
  return exact.value;
}
