import { shareOf } from '../sample';
import { isInGlossary } from './headers/meaning';
import { shapeOf } from './shapes';

/**
 * Whether a row is a header by how it differs from the rows below, whatever its words: it has text above numbers,
 * dates or codes, and above columns that repeat their values it has one that never comes again.
 */
export function headsColumns(cells: string[], below: string[][]): boolean {
  const columns = cells.map((_, column) => below.map((row) => row[column] ?? '').filter(Boolean));
  const filled = [...cells.keys()].filter((column) => columns[column].length > 0);
  const named = filled.filter((column) => cells[column] !== '');
  if (named.length < 3 || named.length < filled.length - 1 || below.length < 2) return false;
  const verdicts = named.map((column) => {
    const [values, shape] = [columns[column], shapeOf(cells[column])];
    const distinct = new Set(values);
    if (distinct.has(cells[column])) return 'data';
    const isName = shape === 'text' || shape === 'flag' || /^\p{L}[\p{L}_]*\d{1,3}$/u.test(cells[column]);
    const alike = shareOf(values, (value) => shapeOf(value) === shape);
    // Years in a run head columns of amounts.
    const isNextYear = (other = ''): boolean => Math.abs(Number(other) - Number(cells[column])) === 1;
    const isYear = /^(?:19|20)\d\d$/.test(cells[column]);
    if (isYear && (isNextYear(cells[column - 1]) || isNextYear(cells[column + 1]))) return 'header';
    if (/\p{L}{2}/u.test(cells[column]) && values.every((value) => shapeOf(value) === 'number'))
      return 'header';
    if (!isName) return isYear || alike < 0.1 ? 'open' : 'data';
    return alike < 0.1 || distinct.size * 4 <= values.length || isInGlossary(cells[column])
      ? 'header'
      : 'open';
  });
  const count = (verdict: string): number => verdicts.filter((one) => one === verdict).length;
  return count('header') >= 2 && count('header') >= 4 * count('data') && count('header') * 3 >= named.length;
}
