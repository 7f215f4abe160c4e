import { type Cell, INDENT_STEP } from '../cell';
import { exactNumber } from '../document/exact-number';
import type { GivenCell } from '../document/grid';
import type { Attributes } from '../markup/tag-scanner';

const PIXELS: Record<string, number> = { px: 1, pt: 4 / 3, em: 16, rem: 16, mm: 3.8, cm: 38, in: 96 };
const PIXELS_A_SPACE = 4;

/** How far a style sets a text in, in spaces. */
export function indentOf(style: string | undefined): number {
  if (!style) return 0;
  const steps = /mso-char-indent-count:\s*(\d{1,3})/.exec(style);
  if (steps) return Number(steps[1]) * INDENT_STEP;
  const [, size, unit = ''] =
    /(?:padding-left|margin-left|text-indent):\s*(\d{1,4}(?:\.\d+)?)([a-z]+)/.exec(style.toLowerCase()) ?? [];
  return Math.floor((Number(size) * PIXELS[unit]) / PIXELS_A_SPACE) || 0;
}

/** The value that a spreadsheet keeps beside a text that rounds it. A date or a code stays as it is shown. */
function storedNumber(stored: string, shown: string): Cell | undefined {
  const cell = exactNumber(stored || shown);
  // A column too narrow for its number, an exponent, or the dash that stands for a zero.
  if (stored && /^#*$|^-?\d[\d.,]*E[-+]\d+$|^[-\p{Sc} ]+$/u.test(shown)) return cell;
  if (!stored || typeof cell === 'string') return typeof cell === 'string' ? undefined : cell;
  const value = Number(stored);
  const [, before, digits, after] = /^(\D*)(\d[\d.,'’ ]*)(\D*)$/.exec(shown) ?? [];
  if (digits === undefined || /^0\d/.test(digits)) return undefined;
  const figure = Number(digits.replace(/\D/g, ''));
  const places = Array.from({ length: 13 }, (_, at) => at);
  const decimals = places.find((at) => Math.abs(Math.abs(value) * 10 ** at - figure) < 0.501);
  if (decimals === undefined) return undefined;
  if (after.includes('%')) return value;
  // In `100 Cr` for -100, the word only spells the sign that the value has.
  const isSign = value < 0 && !/[-−(]/.test(shown) && /\p{L}/u.test(before + after);
  const affix = isSign ? '' : (before + after).replace(/[-−+().,\s]/g, '');
  return affix || decimals > 0 ? { value, format: { decimals, affix } } : value;
}

/** How many further columns or rows a span takes. */
const further = (span: string | undefined): number => Math.max(0, Number.parseInt(span ?? '1', 10) - 1) || 0;

/** A cell from its attributes and its text, in which a line end stands for each break. */
export function htmlCell(attributes: Attributes, text: string, indent: number): GivenCell {
  // Only no-break spaces set a text in. A browser shows none of the others at the start of a line.
  const shown = /[\n\u00a0]|^ | {2}/.test(text)
    ? text
        .replace(/[ \n]+/g, (spaces) => (spaces.includes('\n') ? '\n' : ' '))
        .replace(/^[ \n]/, '')
        .replaceAll('\u00a0', ' ')
    : text;
  // Excel's and LibreOffice's names for it.
  const stored = attributes['x:num'] ?? attributes.sdval;
  const number = stored === undefined || shown.length > 100 ? undefined : storedNumber(stored, shown.trim());
  return {
    value: number ?? shown,
    indent,
    across: further(attributes.colspan),
    down: attributes.rowspan === '0' ? Number.POSITIVE_INFINITY : further(attributes.rowspan),
  };
}
