import { COLUMN_NOTE, nonDataKind } from '../non-data';
import { looksSpoilt } from '../spoilt-text';
import { guardFormula } from './formula-guard';

const NEEDS_QUOTES = /[",;|\t\r\n]|^\s|\s$/;
const NUMBER = /^-?[\d.,]+$/;

/** One CSV row with its line end. Negative numbers in the columns that `isNumber` names stay numbers. */
export function csvLine(cells: string[], isNumber?: (column: number) => boolean): string {
  // A row that is quoted throughout is data to the reader and stays as written, even if it starts with `Total` or `'007`.
  const quoteAll =
    (cells.length > 0 && (nonDataKind(cells[0]) !== undefined || COLUMN_NOTE.test(cells[0]))) ||
    cells.some((cell, column) => !isNumber?.(column) && looksSpoilt(cell));
  let line = '';
  for (let column = 0; column < cells.length; column++) {
    const cell = cells[column];
    const text = isNumber?.(column) && NUMBER.test(cell) ? cell : guardFormula(cell);
    if (column > 0) line += ',';
    line += quoteAll || NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }
  return `${line}\n`;
}

/** Excel takes a CSV file for UTF-8 only with this mark. */
export const BOM = '\ufeff';

export function* withMark(pieces: Iterable<string>, isMarked: boolean): Generator<string> {
  if (isMarked) yield BOM;
  yield* pieces;
}
