import { cleanText } from '../../../base/ids';
import { type Cell, cellText } from '../../../formats/table';
import { isNull } from '../read-value';
import type { Levels } from '../recipe';
import type { Step } from './category-finder';

/** Reads one row's path after another from a column per level. A level that stays blank is ''. */
export function levelReader(
  columns: readonly number[],
  fillsDown: boolean,
): (cells: readonly Cell[]) => { parts: string[]; isFilledDown: boolean } {
  let above: string[] = [];
  return (cells) => {
    const parts = columns.map((column) => cleanText(cellText(cells[column] ?? '')));
    while (parts.at(-1) === '') parts.pop();
    const blanks = fillsDown ? parts.findIndex((part) => part !== '') : 0;
    for (let level = 0; level < blanks; level++) parts[level] = above[level] ?? '';
    if (parts.length > 0) above = parts;
    return { parts, isFilledDown: blanks > 0 };
  };
}

/** The filled levels of a row that has a top level, each with its code. A level with only a code is named by that. */
export function filledSteps(cells: readonly Cell[], { columns, codes }: Levels): Step[] {
  const textAt = (column: number): string => {
    const text = cleanText(cellText(cells[column] ?? ''));
    return isNull(text) ? '' : text;
  };
  const steps: Step[] = [];
  for (let level = 0; level < columns.length; level++) {
    const coded = codes?.[level];
    const code = coded ? textAt(coded.column) : '';
    const name = textAt(columns[level]) || code;
    if (name !== '') steps.push({ name, code, isScoped: coded?.isScoped });
    else if (level === 0) break;
  }
  return steps;
}
