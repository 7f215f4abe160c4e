import { Table } from '../table';
import { RowSplitter } from './row-splitter';

/** A sheet that has each row of a text in one cell, with those taken apart. */
export function splitCells(sheet: Table, delimiter: string): Table {
  const table = new Table();
  // The splitter counts the lines that it is given, and a sheet has gaps.
  const lines = [0];
  const splitter = new RowSplitter(delimiter, (cells, count, line, allQuoted) =>
    table.add(cells, count, lines[line], allQuoted),
  );
  sheet.lines.forEach((line, row) => {
    lines.push(line);
    splitter.push(`${sheet.text(row, 0).replace(/[\r\n]+/g, ' ')}\n`);
  });
  splitter.end();
  return table;
}
