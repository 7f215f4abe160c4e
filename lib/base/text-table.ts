/** One long label must not push every figure off the screen. */
const WIDEST_LABEL = 48;

/** Lines of text from rows that each have a label, and then figures, which are aligned right. */
export function* textTable(table: readonly string[][]): Generator<string> {
  const widths = table[0].map((_, column) =>
    table.reduce((width, cells) => Math.max(width, cells[column].length), 0),
  );
  for (const [label, ...cells] of table) {
    const figures = cells.map((cell, column) => cell.padStart(widths[column + 1]));
    yield `${label.padEnd(Math.min(widths[0], WIDEST_LABEL))}  ${figures.join('  ')}\n`;
  }
}
