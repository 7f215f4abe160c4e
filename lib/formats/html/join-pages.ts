import type { Sheet } from '../source';
import { ROW_GROUP, Table } from '../table';

const headerOf = (sheet: Sheet): string => JSON.stringify(sheet.table().texts(0));

function joined(tables: Table[]): Table {
  const all = new Table();
  for (const table of tables) {
    all.hasNumbers ||= table.hasNumbers;
    for (let row = all.length === 0 ? 0 : 1; row < table.length; row++) {
      const [cells, line] = [table.cells(row), all.length + 1];
      all.add(cells, cells.length, line);
      for (let column = ROW_GROUP; column < cells.length; column++)
        all.setIndent(line, column, table.indent(row, column));
    }
  }
  return all;
}

/**
 * A report may have a table for each printed page. Tables with one header may as well be this year's and last year's,
 * so their rows together are one more sheet to choose, before the others.
 */
export function withPagesJoined(sheets: Sheet[]): Sheet[] {
  const byHeader = new Map<string, Sheet[]>();
  for (const sheet of sheets.filter((one) => one.table().length > 1 && one.table().width(0) > 1))
    byHeader.set(headerOf(sheet), [...(byHeader.get(headerOf(sheet)) ?? []), sheet]);
  const unions = [...byHeader.values()]
    .filter((pages) => pages.length > 1)
    .map((pages): Sheet => {
      const table = joined(pages.map((page) => page.table()));
      return { name: `All tables like ${pages[0].name}`, hidden: false, table: () => table };
    });
  return [...unions, ...sheets];
}
