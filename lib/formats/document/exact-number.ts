import { type Cell, cellText } from '../cell';

const significant = (text: string): string => text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');

/**
 * The cell for a number that a program wrote, such as `1.250` or `1e-7`. As a number it needs no guess at its decimal
 * mark. One with more digits than a number holds stays text, and so stays exact.
 */
export function exactNumber(text: string): Cell {
  const value = Number(text);
  if (text.length > 400 || !/^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/i.test(text)) return text;
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return text;
  const isPlain = text.length <= 15 && String(value) === text;
  if (!isPlain && significant(cellText(value)) !== significant(text)) return text;
  const decimals = text.endsWith('0') ? /\.(\d+)$/.exec(text)?.[1].length : undefined;
  return decimals ? { value, format: { decimals, affix: '' } } : value;
}
