import type { IdIndex } from '../../base/id-index';
import type { Layout } from '../layout/layout';
import type { Sketch } from './sketch';

/** A column whose header promises ids, and the lines on which it has none of their own. */
export type UnfitIds = { column: number; lines: number[] };

/** Up to this share of the rows, faults are slips that the user wants to see. */
const SLIPS = 0.02;
/** A sheet with this many columns is a system's export, and not a list that was typed for importing. */
const WIDE = { forBlanks: 6, forRepeats: 8 };

/**
 * Finds that the column numbers something else than the rows, such as the invoices that they are lines of, or the tags
 * that only some have. A row that is written twice says nothing against its id.
 */
export function unfitAsIds(
  { table, rows }: Layout,
  column: number,
  index: IdIndex,
  sketches: readonly Sketch[],
): UnfitIds | undefined {
  const dates = sketches.filter(({ shape }) => shape === 'date');
  const width = sketches.filter(({ filled }) => filled > 0).length;
  if (dates.length === 0 && width < WIDE.forBlanks) return undefined;
  const mayRepeat = dates.length > 0 || width >= WIDE.forRepeats;
  const firsts = new Int32Array(index.size).fill(-1);
  const lines: number[] = [];
  let slips = 0;
  for (const row of rows) {
    const place = index.get(table.text(row, column));
    if (place === undefined) {
      lines.push(table.lines[row]);
      if (row === rows[0] || row === rows.at(-1)) slips++;
    } else if (firsts[place] < 0) firsts[place] = row;
    else if (mayRepeat) {
      const differs = (one: Sketch): boolean =>
        table.text(row, one.column) !== table.text(firsts[place], one.column);
      if (!sketches.some(differs)) continue;
      lines.push(table.lines[row]);
      if (!dates.some(differs)) slips++;
    }
  }
  // A single repeat on the same day is more likely a correction, and a first or last row without an id a total.
  return lines.length > rows.length * SLIPS && (lines.length > 1 || slips === 0)
    ? { column, lines }
    : undefined;
}
