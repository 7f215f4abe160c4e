import { caselessKey } from '../../base/ids';
import { isCommonUnit, splitNumber } from '../../core/rows/parse-number';
import type { Kind } from '../../core/rows/rows';
import { COLUMN_NOTE, type NonDataKind, nonDataKind } from '../../formats/non-data';
import type { Table } from '../../formats/table';
import { headingOf } from '../columns/headings';
import type { Decisions } from '../decisions';
import { probe, shareOf } from '../sample';
import type { StoreHints } from '../types';
import type { Top } from './find-header';
import { confirmTotals, partsOf } from './totals-rows';

export type PassedOver =
  Exclude<NonDataKind, 'total'> | 'title' | 'units' | 'repeatedHeader' | 'total' | 'note';

const STATISTIC = /^(?:average|avg|mean|median|count|min(?:imum)?|max(?:imum)?):?$/i;
const NOTE = /^(?:(?:source|notes?|generated|exported|printed|confidential|copyright)\b|[©*])/i;

/** Tells, from its cells alone, what a row below the header is if it is not data. A total is yet to be confirmed. */
export function nonDataRow(cells: string[], headers: string[]): PassedOver | undefined {
  const filled = cells.filter((cell) => cell !== '');
  const bare = (text = '') => caselessKey(text.replace(/^#\s*/, ''));
  if (
    headers.length > 0 &&
    cells.length <= headers.length &&
    headers.every((name, at) => bare(name) === bare(cells[at]))
  )
    return 'repeatedHeader';
  const looksLike = nonDataKind(filled[0] ?? '');
  if (looksLike === 'comment')
    return cells[0] !== '' && (filled[0] !== '#' || filled.length === 1) ? looksLike : undefined;
  if (looksLike === 'rule') return filled.every((cell) => /^[-+=:|─┼ ]+$/.test(cell)) ? looksLike : undefined;
  return looksLike === 'total' || filled.length === 1 ? looksLike : undefined;
}

/** Units, types or the lower half of a two-row header, right below the header. */
function isUnitsRow(table: Table, row: number, headers: string[]): boolean {
  const cells = table.texts(row);
  const filled = cells.filter((cell) => cell !== '');
  const below = (column: number) =>
    Array.from({ length: Math.min(20, table.length - row - 1) }, (_, at) =>
      table.text(row + 1 + at, column),
    ).filter(Boolean);
  const start = headers.findIndex((name) => name !== '');
  // Ids may all be in brackets.
  if (filled.some((cell) => splitNumber(cell)) || below(start).some((cell) => COLUMN_NOTE.test(cell)))
    return false;
  if (filled.length > 1 && filled.every((cell) => COLUMN_NOTE.test(cell))) return true;
  const isOverNumbers = (column: number) =>
    shareOf(below(column), (text) => splitNumber(text) !== undefined) > 0.5 &&
    !headingOf(headers[column] ?? '');
  const fits = (cell: string, column: number) =>
    cell === '' ||
    COLUMN_NOTE.test(cell) ||
    (isOverNumbers(column) && (!cells[start] || isCommonUnit(cell.replace(/^in /, ''))));
  return cells.every(fits) && cells.some((cell, column) => cell !== '' && isOverNumbers(column));
}

function firstFilled(table: Table, row: number): string {
  const width = table.width(row);
  for (let column = 0; column < width; column++) {
    const cell = table.cell(row, column);
    if (cell !== '') return typeof cell === 'string' ? cell : '';
  }
  return '';
}

type Suspects = Map<number, PassedOver>;

export type Body = { rows: number[]; passedOver: Suspects };

/** The rows that may be no data, whatever the file's kind, and those of them that are about a stored record. */
export type Doubts = { suspects: Suspects; stored: ReadonlySet<number> };

/** The rows that look like something other than data, in a file of any kind. Their writer vouches for those that are literal. */
function suspectRows(table: Table, { header, body }: Top, isLiteral: (row: number) => boolean): Suspects {
  const headers = header < 0 ? [] : table.texts(header);
  const firstHeader = header < 0 ? undefined : firstFilled(table, header).replace(/^#\s*/, '').toLowerCase();
  const suspects = new Map<number, PassedOver>();
  for (let row = body; row < table.length; row++) {
    const first = firstFilled(table, row);
    const mayRepeat = first.length === firstHeader?.length && first.toLowerCase() === firstHeader;
    if (!mayRepeat && !nonDataKind(first)) continue;
    const looksLike = isLiteral(row) ? undefined : nonDataRow(table.texts(row), headers);
    if (looksLike) suspects.set(row, looksLike);
  }
  let top = body;
  while (suspects.has(top)) top++;
  if (header >= 0 && top < table.length && !isLiteral(top) && isUnitsRow(table, top, headers))
    suspects.set(top, 'units');
  return suspects;
}

/** Adds the notes and the unlabelled total that may close a file of this kind. */
function withClosingRows(table: Table, { body }: Top, found: Suspects, kind?: Kind): Suspects {
  const suspects = new Map(found);
  let top = body;
  while (suspects.has(top) && suspects.get(top) !== 'units') top++;
  let last = table.length - 1;
  for (; last > top && last >= table.length - 10 && table.width(top) > 1; last--) {
    if (suspects.has(last)) continue;
    const text = table.text(last, 0);
    const isNote = (NOTE.test(text) && /[ :]/.test(text)) || (kind !== 'categories' && / .* /.test(text));
    if (table.width(last) > 1 || !isNote || !(table.followsBlank(last) || table.width(last - 1) === 1)) break;
    suspects.set(last, 'note');
  }
  // A total needs no label: its figures stand alone below the rest.
  const standsAlone = last > top + 1 && table.cell(last, 0) === '' && table.cell(last - 1, 0) !== '';
  if (standsAlone && (kind ?? 'objects') === 'objects' && partsOf(table, last).labels.length === 0)
    suspects.set(last, 'total');
  return suspects;
}

/** A category may well be called Total, and have a number for a parent. */
function isCountOfCategories(table: Table, row: number, figures: number[]): boolean {
  if (figures.length !== 1) return false;
  const figure = table.text(row, figures[0]);
  return table.lines.every((_, other) => table.text(other, 0) !== figure);
}

export async function doubtfulRows(
  table: Table,
  top: Top,
  isLiteral: (row: number) => boolean,
  hints: StoreHints,
): Promise<Doubts> {
  const suspects = suspectRows(table, top, isLiteral);
  const all = withClosingRows(table, top, suspects);
  const isField = (column: number) =>
    top.header >= 0 && headingOf(table.text(top.header, column)) !== undefined;
  const idsIn = (row: number) =>
    table
      .texts(row)
      .filter(
        (text, column) =>
          column === 0 || (all.get(row) === 'total' && (isField(column) || !splitNumber(text))),
      );
  const { isAny } = await probe(hints, [...all.keys()].slice(-300).flatMap(idsIn));
  return { suspects, stored: new Set([...all.keys()].filter((row) => idsIn(row).some(isAny))) };
}

/** What is passed over in a file of this kind. The totals, with the columns of their figures, must still add up. */
function sortDoubts(table: Table, top: Top, doubts: Doubts, kind?: Kind) {
  const suspects = withClosingRows(table, top, doubts.suspects, kind);
  let last = table.length - 1;
  while (suspects.has(last)) last--;
  const totals = new Map<number, number[]>();
  for (const [row, looksLike] of suspects) {
    // Whatever it looks like, a row about a stored record is data.
    const isStored = doubts.stored.has(row);
    if (isStored || looksLike === 'total') suspects.delete(row);
    if (isStored || looksLike !== 'total') continue;
    const { figures, labels } = partsOf(table, row);
    const isBare = labels.slice(1).every((label) => /^all\b/i.test(label) || nonDataKind(label) === 'total');
    const mayBeTotal =
      kind === 'categories'
        ? row > last && isBare && isCountOfCategories(table, row, figures)
        : isBare && (figures.length > 0 || row > last);
    if (mayBeTotal) totals.set(row, figures);
  }
  return { suspects, totals };
}

function otherRows(table: Table, { body }: Top, suspects: Suspects): number[] {
  const rows = new Array<number>(Math.max(0, table.length - body));
  for (let row = body; row < table.length; row++) rows[row - body] = row;
  return suspects.size > 0 ? rows.filter((row) => !suspects.has(row)) : rows;
}

/** Only the rows that are data beyond doubt, which is enough to tell the kind or to compare sheets. */
export function sureRows(table: Table, top: Top, doubts: Doubts, kind?: Kind): Body {
  const { suspects, totals } = sortDoubts(table, top, doubts, kind);
  for (const row of totals.keys()) suspects.set(row, 'total');
  return { rows: otherRows(table, top, suspects), passedOver: suspects };
}

/** Sorts the rows into data and the rest. */
export function dataRows(table: Table, top: Top, doubts: Doubts, kind: Kind, decisions: Decisions): Body {
  const { header, body } = top;
  const { suspects, totals } = sortDoubts(table, top, doubts, kind);
  let rows = otherRows(table, top, suspects);
  if (totals.size > 0) {
    const confirmed = confirmTotals(table, rows, totals);
    // An average or a count below a total belongs to it.
    for (const row of confirmed)
      if (row + 1 < table.length && STATISTIC.test(firstFilled(table, row + 1))) confirmed.add(row + 1);
    for (const row of confirmed) suspects.set(row, 'total');
    rows = rows.filter((row) => !confirmed.has(row));
    const doubtful = [...totals.keys()].find((row) => !confirmed.has(row) && table.cell(row, 0) !== '');
    if (doubtful !== undefined && kind !== 'categories')
      decisions.tell(
        'totals',
        `Line ${table.lines[doubtful]} looks like a totals row, but the rows above don't add up to it, so it is read as data.`,
      );
  }
  const summary = rows.slice(-10).find((row) => {
    const first = table.text(row, 0);
    const isLabel = STATISTIC.test(first) || /^(?:tax|vat)\b/i.test(first);
    return isLabel && kind !== 'categories' && partsOf(table, row).labels.length === 1;
  });
  if (summary !== undefined)
    decisions.tell(
      'totals',
      `Line ${table.lines[summary]} may sum up the rows above, but it is no total, so it is read as data.`,
    );
  for (let row = 0; row < body; row++) {
    const looksLike = nonDataKind(firstFilled(table, row));
    if (row !== header)
      suspects.set(row, looksLike && looksLike !== 'total' && looksLike !== 'footer' ? looksLike : 'title');
  }
  return { rows, passedOver: suspects };
}
