/** One long label must not push every figure off the screen. */
const WIDEST_LABEL = 48;

/** Lines of text from rows that each have a label, and then figures, which are aligned right. */
export function* textTable(table: readonly string[][]): Generator<string> {
  // Plain loops: a command runs them once, before V8 has compiled anything.
  const widths = table[0].map(() => 0);
  for (const cells of table)
    for (let at = 0; at < widths.length; at++)
      if (cells[at].length > widths[at]) widths[at] = cells[at].length;
  const margin = Math.min(widths[0], WIDEST_LABEL);
  for (const cells of table) {
    let line = cells[0].padEnd(margin);
    for (let at = 1; at < widths.length; at++) line += cells[at].padStart(widths[at] + 2);
    yield `${line}\n`;
  }
}
