import { Refusal } from '../../base/refusal';
import type { Kind } from '../../core/rows/rows';
import { nonDataKind } from '../../formats/non-data';
import type { Table } from '../../formats/table';
import type { Top } from '../layout/find-header';
import type { Settings } from '../types';
import { type Doubts, rowsBesides } from './doubtful-rows';
import { firstFilled } from './non-data-row';
import type { PassedOver } from './passed-over';

/** Each row of a table but its header is one of `rows`, or is passed over. */
export type Body = {
  rows: number[];
  passedOver: Map<number, PassedOver>;
  /** The close calls: rows that are passed over as totals, and rows that are not. */
  unsure: number[];
  mayBeTotals: number[];
  /** Data rows that are unlike the others. */
  strays: number[];
  /** The row in which the file states its own total. */
  statedTotal?: number;
};

function rowsOn(table: Table, { header, body }: Top, lines: readonly number[] = []): Set<number> {
  const rows = lines.map((line) => table.rowAt(line));
  const wrong = lines.find((_, at) => rows[at] < 0 || (header >= 0 && rows[at] >= header && rows[at] < body));
  if (wrong === undefined) return new Set(rows);
  const cause = table.rowAt(wrong) < 0 ? 'no row starts on it' : 'it is the header';
  throw new Refusal('unknownLine', `Line ${wrong} can't be kept or skipped: ${cause}.`);
}

/** Sorts the rows of a file of this kind into data and the rest. The user's word on a line stands. */
export function dataRows(table: Table, top: Top, doubts: Doubts, settings: Settings, kind?: Kind): Body {
  const [kept, skipped] = [settings.keepLines, settings.skipLines].map((lines) => rowsOn(table, top, lines));
  const isOpen = (row: number): boolean => !kept.has(row) && !skipped.has(row);
  const suspects = [...doubts.suspects].filter(
    ([row, { isOfObjects }]) => !kept.has(row) && !(isOfObjects && kind === 'categories'),
  );
  const passedOver = new Map(suspects.map(([row, { reason }]) => [row, reason]));
  const above = top.header < 0 ? top.body : top.header;
  for (let row = 0; row < above; row++) {
    const looksLike = nonDataKind(firstFilled(table, row));
    const isTitle = !looksLike || looksLike === 'total' || looksLike === 'footer';
    if (!kept.has(row) && !passedOver.has(row)) passedOver.set(row, isTitle ? 'title' : looksLike);
  }
  for (const row of skipped) if (!passedOver.has(row)) passedOver.set(row, 'skipped');
  const keptAbove = [...kept].filter((row) => row < above && !skipped.has(row)).sort((a, b) => a - b);
  const below = rowsBesides(table, top.body, passedOver);
  return {
    rows: keptAbove.length > 0 ? keptAbove.concat(below) : below,
    passedOver,
    unsure: suspects.flatMap(([row, { isUnsure }]) => (isUnsure && isOpen(row) ? row : [])),
    mayBeTotals: kind === 'categories' ? [] : doubts.mayBeTotals.filter(isOpen),
    strays: kind === 'categories' ? [] : doubts.strays.filter(isOpen),
    statedTotal: suspects.findLast(([, { isOfAll }]) => isOfAll)?.[0],
  };
}
