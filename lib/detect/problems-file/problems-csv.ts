import { csvLine } from '../../formats/text/write-csv';
import { PROBLEM_COLUMNS } from '../layout/layout';
import type { ReadFile } from '../types';

/** The skipped rows in their own columns, then `line` and `reason`. Once mended, that file imports as it is. */
export function* problemsCsv(
  file: ReadFile,
  skipped: Iterable<{ line: number; reason: string }>,
): Iterable<string> {
  const { header, cellsAt } = file.portable;
  // An ancestor that a path implies shares that path's line.
  const reasons = new Map<number, string>();
  for (const { line, reason } of skipped) if (!reasons.has(line)) reasons.set(line, reason);
  // Cells too many stand in unnamed columns, where they stay a problem until they are mended.
  let width = header.length;
  for (const line of reasons.keys()) width = Math.max(width, cellsAt(line).length);
  const padded = (cells: string[]) => Array.from({ length: width }, (_, column) => cells[column] ?? '');
  const measures = file.reading.columns.flatMap(({ measure }) => measure ?? []);
  const isNumber = (column: number) => measures.includes(header[column]);

  yield csvLine([...padded(header), ...PROBLEM_COLUMNS]);
  for (const [line, reason] of reasons)
    yield csvLine([...padded(cellsAt(line)), String(line), reason], isNumber);
}
