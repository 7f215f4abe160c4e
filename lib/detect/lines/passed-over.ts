import { counted } from '../../base/wording';
import { linesLabel } from '../../core/review/problems';
import type { NonDataKind } from '../../formats/non-data';
import type { Table } from '../../formats/table';
import type { Decisions } from '../decisions';
import type { Settings } from '../types';
import type { Body } from './data-rows';
import { linesChoice } from './with-lines';

export type PassedOver = NonDataKind | 'title' | 'units' | 'repeatedHeader' | 'note' | 'heading' | 'skipped';

/** What one such row is, and what several are. */
export const PASSED_OVER: Record<PassedOver, [one: string, all: string]> = {
  title: ['Text above the table', 'text above the table'],
  comment: ['A comment', 'comments'],
  fence: ['A code fence', 'a code fence'],
  separatorHint: ['The line that names the delimiter', 'the line that names the delimiter'],
  rule: ['A ruled line', 'ruled lines'],
  units: ['A row of units, types or labels', 'a row of units, types or labels'],
  repeatedHeader: ['The header, repeated', 'the header, repeated'],
  total: ['A total', 'totals'],
  footer: ['A footer', 'a footer'],
  note: ['A note', 'notes'],
  heading: ['A group’s heading', 'group headings'],
  skipped: ['Left out as you asked', 'what you left out'],
};

const linesPhrase = (lines: readonly number[]): string => linesLabel(lines, 8);

/** Says which lines are no data, and puts the close calls to the user. */
export function tellPassedOver(table: Table, body: Body, settings: Settings, decisions: Decisions): void {
  const linesOf = (rows: readonly number[]): number[] => rows.map((row) => table.lines[row]);
  const byReason = new Map<PassedOver, number[]>();
  for (const [row, reason] of [...body.passedOver].sort(([a], [b]) => a - b)) {
    if (!byReason.has(reason)) byReason.set(reason, []);
    byReason.get(reason)?.push(table.lines[row]);
  }
  const parts = [...byReason].map(([reason, lines]) => `${PASSED_OVER[reason][1]} (${linesPhrase(lines)})`);
  const { count, firstLines } = table.blanks;
  const where = count > firstLines.length ? `first on line ${firstLines[0]}` : linesPhrase(firstLines);
  if (count > 0) parts.push(`${counted(count, 'blank row')} (${where})`);
  const choices = [...byReason].map(([reason, lines]) =>
    linesChoice(`Read as data: ${PASSED_OVER[reason][1]}`, settings, lines, true),
  );
  if (parts.length > 0)
    decisions.tell('passedOver', `Passed over: ${parts.join('; ')}.`, choices, [...byReason.values()].flat());

  const [unsure, mayBeTotals] = [linesOf(body.unsure), linesOf(body.mayBeTotals)];
  if (unsure.length > 0)
    decisions.offer(
      'totals',
      `Taken for ${unsure.length > 1 ? 'totals' : 'a total'}, since the figures are the sums of other rows: ${linesPhrase(unsure)}.`,
      [linesChoice('Read as data', settings, unsure, true)],
      unsure,
    );
  if (mayBeTotals.length > 0)
    decisions.offer(
      'totals',
      `Read as data, though ${mayBeTotals.length > 1 ? 'they' : 'it'} may sum up other rows, which would then count twice: ${linesPhrase(mayBeTotals)}.`,
      [linesChoice('Leave out', settings, mayBeTotals, false)],
      mayBeTotals,
    );
  const strays = linesOf(body.strays);
  if (strays.length > 0)
    decisions.offer(
      'strays',
      `Read as data, though emptier than the other rows and unlike them, as a total, a heading or a note would be: ${linesPhrase(strays)}.`,
      [linesChoice('Leave out', settings, strays, false)],
      strays,
    );
}
