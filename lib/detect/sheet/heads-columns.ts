import { shareOf } from '../sample';
import { groupingHint, STRONG } from './headers/grouping-hints';
import { isInGlossary, meaningOf } from './headers/meaning';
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

const namesGroups = (text: string): boolean => text.length <= 40 && groupingHint(meaningOf(text)) >= STRONG;

/** Whether a row of a narrow list has a header such as `Trade category` above values that repeat, and no cell like data. */
export function headsGroups(cells: string[], below: string[][]): boolean {
  if (cells.length > 3 || below.length < 8) return false;
  const columns = cells.map((_, column) => [...new Set(below.map((row) => row[column] ?? ''))]);
  const isUnlikeData = (cell: string, column: number): boolean =>
    cell !== '' &&
    !columns[column].includes(cell) &&
    (!/\d/.test(cell) || shapeOf(cell) !== shapeOf(columns[column][0]));
  const isLevel = (cell: string, column: number): boolean =>
    columns[column].length * 2 <= below.length && namesGroups(cell) && !columns[column].some(namesGroups);
  return cells.every(isUnlikeData) && cells.some(isLevel);
}
