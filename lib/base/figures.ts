import { grouped } from './wording';

/** How a measure's figures are shown to people. */
export type FigureFormat = { unit?: string; decimals?: number };

/** Such as `€` and `R$`, which stand before the digits. Every other unit follows them. */
const SIGN = /^[A-Z]{0,3}\p{Sc}$/u;

export function decimalsIn(value: string): number {
  const point = value.indexOf('.');
  return point < 0 ? 0 : value.length - point - 1;
}

/** What stands before a figure's digits, and what after. */
export function affixesOf(unit = ''): [before: string, after: string] {
  if (SIGN.test(unit)) return [unit, ''];
  return ['', unit === '' || unit === '%' ? unit : `\u00a0${unit}`];
}

/** `539940.5` as `€539,940.50`. It pads with zeros, and never rounds. No value stays ''. */
export function formatFigure(value: string, { unit, decimals = 0 }: FigureFormat = {}): string {
  if (value === '') return '';
  const [whole, fraction = ''] = value.replace('-', '').split('.');
  const [before, after] = affixesOf(unit);
  return `${value.startsWith('-') ? '-' : ''}${before}${grouped(`${whole}.${fraction.padEnd(decimals, '0')}`)}${after}`;
}

/** The format in which all of these figures line up on the point. */
export function sharedFormat(
  { unit, decimals = 0 }: FigureFormat,
  values: Iterable<string | undefined>,
): FigureFormat {
  let most = decimals;
  for (const value of values) most = Math.max(most, decimalsIn(value ?? ''));
  // Money has cents, or none.
  return { unit, decimals: most === 1 && SIGN.test(unit ?? '') ? 2 : most };
}

export type Figure = FigureFormat & { name: string };

/** The columns of every table of totals: the count of objects, then the measures. */
export function figuresFor(measures: readonly Figure[]): Figure[] {
  return [{ name: 'objects' }, ...measures];
}

/** Of these measures, the one that a chart starts with. One with a unit is likeliest to be money. */
export function leadingMeasure<T extends Figure>(measures: readonly T[]): T | undefined {
  return measures.find(({ unit }) => unit) ?? measures[0];
}
