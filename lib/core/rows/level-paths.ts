import { cleanText } from '../../base/ids';
import { type Cell, cellText } from '../../formats/table';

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
