import type { Detection } from '../columns/mapping';
import { linesChoice } from './with-lines';

/** The last line, if the file stops within it: it is short and has no line end, where all the other rows are full. */
export function findCutOff({ layout, settings, decisions }: Detection): number | undefined {
  const { table, rows, problemsAt } = layout;
  const last = table.length - 1;
  const line = table.lines[last];
  if (!table.isUnended || rows.length < 2 || rows.at(-1) !== last || problemsAt !== undefined)
    return undefined;
  const width = layout.headers.length;
  const isFull = (row: number): boolean => row === last || table.writtenWidth(row) >= width;
  if (table.writtenWidth(last) >= width || settings.keepLines?.includes(line) || !rows.every(isFull))
    return undefined;
  decisions.offer(
    'cutOff',
    `The file seems to be cut off: line ${line}, its last, is short and has no line end. That row is skipped, and nothing is removed for being missing.`,
    [linesChoice('The row is whole', settings, [line], true)],
    [line],
  );
  return line;
}
