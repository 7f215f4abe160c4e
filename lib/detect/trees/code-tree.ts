import { caselessKey } from '../../base/ids';
import type { CodeCut } from '../../core/rows/recipe';
import {
  CHECKED,
  CODE_SEPARATOR,
  codeParents,
  codesInRange,
  stemOf,
  unpadded,
} from '../../core/rows/trees/code-parents';
import { shareOf } from '../sample';

/** In `01.1`, `01.11` a last part grows digit by digit. In an outline, `1.11` comes only after `1.10`. */
function growsByDigits(codes: readonly string[]): boolean {
  const all = new Set(codes);
  const long = codes.flatMap((code) => {
    const [, stem, last] = /^(.*\D)([1-9]\d+)$/.exec(code) ?? [];
    return stem ? { stem, last } : [];
  });
  const isFirstChild = ({ stem, last }: (typeof long)[number]): boolean =>
    all.has(stem + last.slice(0, -1)) && !all.has(stem + (Number(last) - 1));
  return (
    long.length > 2 &&
    shareOf(long, isFirstChild) >= 0.1 &&
    shareOf(long, ({ stem, last }) => all.has(stem + last.slice(0, -1))) >= 0.9 &&
    shareOf(long, ({ stem }) => all.has(`${stem}9`) && all.has(`${stem}10`)) < 0.5
  );
}

/** Where these codes are cut to give their parents'. */
export function cutOf(codes: readonly string[]): CodeCut {
  const isOneWidth = codes.every((code) => code.length === codes[0].length);
  if (isOneWidth && codes.some((code) => unpadded(code) !== code)) return 'character';
  if (codes.length > 0 && codes.every((code) => CHECKED.test(code))) return 'zeros';
  const separated = codes.filter((code) => CODE_SEPARATOR.test(code) && !codesInRange(code));
  const fit = (cut: CodeCut): number => codeParents(codes, cut, caselessKey).filter(Boolean).length;
  if (separated.length > 0 && !growsByDigits(codes) && fit('separator') >= fit('character') * 0.8)
    return 'separator';
  return isOneWidth ? 'zeros' : 'character';
}

/** Numbers that just count up extend each other too: 1, 12, 120. */
function countsUp(codes: readonly string[]): boolean {
  const numbers = codes.map((code) => Number(/^\D*(\d+)$/.exec(code)?.[1])).sort((a, b) => a - b);
  if (numbers.some(Number.isNaN)) return false;
  const steps = numbers.slice(1).map((number, at) => number - numbers[at]);
  // What is left of a short count has gaps, but still runs on from 19 to 20, where a family of codes would end.
  const runsOn =
    numbers[numbers.length >> 1] < 100 &&
    codes.every((code, at) => code === String(numbers[at])) &&
    steps.some((step, at) => step === 1 && numbers[at] % 10 === 9 && numbers[at] > 10);
  return runsOn || numbers[numbers.length - 1] - numbers[0] < numbers.length * 3 || new Set(steps).size === 1;
}

/** Whether nearly every code but those of the top level extends another. `zeros` codes may do so by chance. */
export function codeTreeOf(codes: readonly string[]): CodeCut | undefined {
  if (codes.length < 3 || countsUp(codes) || shareOf(codes, (code) => /\d|\S[./\\:]\S| > /.test(code)) < 0.8)
    return undefined;
  const cut = cutOf(codes);
  const parents = codeParents(codes, cut, caselessKey);
  const sizeOf = (code: string): number => {
    if (cut === 'separator') return stemOf(code, cut).split(CODE_SEPARATOR).length;
    return (cut === 'zeros' ? stemOf(code, cut) : (codesInRange(code)?.[0] ?? unpadded(code))).length;
  };
  const sizes = codes.map(sizeOf);
  const isBelow = parents.map((parent) => parent !== '');
  // Codes of another sort may stand among the roots, as the letters of sections do.
  const top = parents.reduce((least, parent) => (parent ? Math.min(least, sizeOf(parent)) : least), Infinity);
  const lower = isBelow.filter((_, at) => sizes[at] > top);
  return lower.length * 3 >= codes.length && lower.length >= 2 && shareOf(lower, Boolean) >= 0.9
    ? cut
    : undefined;
}
