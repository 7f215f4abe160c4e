import { Table } from '../../../formats/table';

export const ID_AND_PATH = /^(\S+) +[-:] (.+)$/s;

/** Lines such as `3237 - Pets > Live animals`, or with a colon for the dash, as a table of two columns. */
export function splitIdsFromPaths(lines: Table): Table {
  const table = new Table();
  lines.lines.forEach((line, row) => {
    const cells = lines.texts(row);
    const split = cells.length === 1 ? (ID_AND_PATH.exec(cells[0])?.slice(1) ?? ['', cells[0]]) : cells;
    table.add(split, split.length, line);
  });
  return table;
}
