import { counted, grouped, quoted } from '../../base/wording';
import { type Cell, cellText } from '../../formats/cell';
import { currencyKey } from './numbers/parse-number';
import { isNull } from './numbers/read-value';
import type { Recipe } from './recipe';
import type { Fault } from './rows';

type Width = Pick<Recipe, 'headers' | 'problemsAt'>;

/** A data row's own cells, one for each column at least: in a problems file, without its line and reason. */
export function ownCells(written: readonly Cell[], { headers, problemsAt }: Width): string[] {
  const filled = written.findLastIndex((cell) => cell !== '') + 1;
  const cells = Array.from({ length: Math.max(filled, headers.length) }, (_, at) =>
    cellText(written[at] ?? ''),
  );
  if (problemsAt === undefined) return cells;
  // Deleting a cell too many in a spreadsheet moves line and reason to the left.
  const hasMoved = cells.length >= headers.length + 2 && /^\d+$/.test(cells.at(-2) ?? '');
  const own = cells.slice(0, Math.min(problemsAt, hasMoved ? cells.length - 2 : problemsAt));
  while (own.length > headers.length && own.at(-1) === '') own.pop();
  return own;
}

export function tooManyCells(written: readonly Cell[], recipe: Width): Fault | undefined {
  const columns = recipe.headers.length;
  if (written.length <= columns) return undefined;
  const cells = ownCells(written, recipe);
  if (cells.length <= columns) return undefined;
  const column = cells.findIndex((cell, at) => at >= columns && cell !== '');
  return {
    code: 'tooManyCells',
    message: `The row has ${grouped(cells.length)} cells where the table has ${counted(columns, 'column')}, so ${quoted(cells[column])} is left over. A cell that holds the delimiter needs quotes.`,
    column,
    shifted: cells,
  };
}

/** An amount in another currency than the others, whose sum with them would mean nothing. */
export function currencyFault(text: string, usual: string, measure: string): Fault | undefined {
  if (text === '' || text === usual || isNull(text) || currencyKey(text) === currencyKey(usual))
    return undefined;
  const others = usual ? `are in ${quoted(usual)}` : 'name no currency';
  return {
    code: 'mixedUnits',
    message: `The ${quoted(measure)} of this row is in ${quoted(text.toUpperCase())}, but others ${others}. Nothing is converted.`,
  };
}

export const CUT_OFF: Fault = {
  code: 'cutOff',
  message: 'The file stops in the middle of this row, so it seems to be cut off. Export or copy it again.',
};

/** What is wrong with a row's count of files and of bytes, where the recipe says that they are that. */
export function filesAndBytesFault(values: readonly string[], recipe: Recipe): Fault | undefined {
  if (!recipe.isFilesAndBytes) return undefined;
  const negative = values.findIndex((value) => value.startsWith('-'));
  if (negative >= 0) {
    const message = `The number of ${recipe.measures[negative].name}, ${values[negative]}, is negative.`;
    return { code: 'badNumber', message };
  }
  const [hasFiles, hasBytes] = values.map((value) => value !== '' && value !== '0');
  if (hasFiles || !hasBytes) return undefined;
  return { code: 'badNumber', message: `The row has ${values[1]} bytes without files.` };
}

export function tooFewCells(written: readonly Cell[], recipe: Recipe): Fault | undefined {
  if (!recipe.isFilesAndBytes || written.length > recipe.measures[1].column) return undefined;
  return {
    code: 'tooFewCells',
    message: `The row has ${counted(written.length, 'cell')} where the table has ${counted(recipe.headers.length, 'column')}.`,
  };
}
