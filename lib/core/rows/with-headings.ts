import { type Cell, cellText } from '../../formats/cell';
import type { Table } from '../../formats/table';
import type { Headings } from './recipe';

/** The header of the column that holds the headings, where the file has none for them. */
export const HEADINGS_COLUMN = 'Group heading';

/** What a report writes around a group's name, as in `Department: Sales` and `Sales (12 records)`. */
export const CAPTION = /^[^:：]{1,30}(?:: |：)\s*(?=\S)|(?<=\S)\s*(?:[:：]|\(\d+(?: \p{L}+)?\))$/u;

/** The table with each row's headings written into it. */
export function withHeadings(table: Table, { lines, column, depths = [], hasCaptions }: Headings): Table {
  let above: { depth: number; label: Cell }[] = [];
  let next = 0;
  return table.withCells((row) => {
    const cells = table.cells(row);
    if (table.lines[row] === lines[next]) {
      const own = cells.findIndex((cell) => cell !== '');
      const depth = depths[next++] ?? own;
      const label = hasCaptions ? cellText(cells[own]).replace(new RegExp(CAPTION, 'gu'), '') : cells[own];
      above = [...above.filter((heading) => heading.depth < depth), { depth, label }];
    } else if (above.length > 0) {
      while (cells.length < (column ?? above[above.length - 1].depth)) cells.push('');
      if (column === undefined) for (const { depth, label } of above) cells[depth] = label;
      else cells.splice(column, 0, above.map(({ label }) => cellText(label)).join(' > '));
    }
    return cells;
  });
}
