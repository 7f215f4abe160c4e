import { type Cell, cellText } from '../../formats/cell';
import type { Table } from '../../formats/table';
import type { Headings } from './recipe';

/** The header of the column that holds the headings, where the file has none for them. */
export const HEADINGS_COLUMN = 'Group heading';

/** The table with each row's headings written into it. */
export function withHeadings(table: Table, { lines, column, depths = [] }: Headings): Table {
  let above: { depth: number; label: Cell }[] = [];
  let next = 0;
  return table.withCells((row) => {
    const cells = table.cells(row);
    if (table.lines[row] === lines[next]) {
      const own = cells.findIndex((cell) => cell !== '');
      const depth = depths[next++] ?? own;
      above = [...above.filter((heading) => heading.depth < depth), { depth, label: cells[own] }];
    } else if (above.length > 0) {
      while (cells.length < (column ?? above[above.length - 1].depth)) cells.push('');
      if (column === undefined) for (const { depth, label } of above) cells[depth] = label;
      else cells.splice(column, 0, above.map(({ label }) => cellText(label)).join(' > '));
    }
    return cells;
  });
}
