import { type Aside, asideOf, COLUMN_NOTE } from '../../read/asides';
import type { Table } from '../../read/table';
import { caselessKey } from '../ids';
import type { Kind } from '../rows';
import type { Top } from './find-header';
import { headingOf } from './headings';
import type { Notes } from './notes';
import { isCommonUnit, splitNumber } from './parse-number';
import { probe, shareOf } from './sample';
import { confirmTotals, figuresOf } from './totals-rows';
import type { StoreHints } from './types';

export type PassedOver = Exclude<Aside, 'total'> | 'title' | 'units' | 'repeatedHeader' | 'total' | 'note';

const NOTE = /^(?:(?:source|notes?|generated|exported|printed|confidential|copyright)\b|[©*])/i;

/** Tells, from its cells alone, what a row below the header is if it is not data. A total is yet to be confirmed. */
export function asideRow(cells: string[], headers: string[]): PassedOver | undefined {
  const filled = cells.filter((cell) => cell !== '');
  const bare = (text = '') => caselessKey(text.replace(/^#\s*/, ''));
  if (
    headers.length > 0 &&
    cells.length <= headers.length &&
    headers.every((name, at) => bare(name) === bare(cells[at]))
  )
    return 'repeatedHeader';
  const aside = asideOf(filled[0] ?? '');
  if (aside === 'comment')
    return cells[0] !== '' && (filled[0] !== '#' || filled.length === 1) ? aside : undefined;
  if (aside === 'rule') return filled.every((cell) => /^[-+=:|─┼ ]+$/.test(cell)) ? aside : undefined;
  return aside === 'total' || filled.length === 1 ? aside : undefined;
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

/** A category may well be called Total, and have a number for a parent. */
function isCountOfCategories(table: Table, row: number, figures: number[]): boolean {
  if (figures.length !== 1) return false;
  const figure = table.text(row, figures[0]);
  return table.lines.every((_, other) => table.text(other, 0) !== figure);
}

export type Body = { rows: number[]; passedOver: Map<number, PassedOver> };

/** Sorts the rows into data and the rest. `isLiteral` marks those that their writer vouches for. */
export async function dataRows(
  table: Table,
  { header, body }: Top,
  about: { kind?: Kind; hints: StoreHints; isLiteral(row: number): boolean },
  notes: Notes,
): Promise<Body> {
  const headers = header < 0 ? [] : table.texts(header);
  const firstHeader = header < 0 ? undefined : firstFilled(table, header).replace(/^#\s*/, '').toLowerCase();
  const suspects = new Map<number, PassedOver>();
  for (let row = body; row < table.length; row++) {
    const first = firstFilled(table, row);
    const mayRepeat = first.length === firstHeader?.length && first.toLowerCase() === firstHeader;
    if (!mayRepeat && !asideOf(first)) continue;
    const aside = about.isLiteral(row) ? undefined : asideRow(table.texts(row), headers);
    if (aside) suspects.set(row, aside);
  }
  let top = body;
  while (suspects.has(top)) top++;
  if (header >= 0 && top < table.length && !about.isLiteral(top) && isUnitsRow(table, top, headers))
    suspects.set(top, 'units');

  let last = table.length - 1;
  for (; last > top && last >= table.length - 10 && table.width(top) > 1; last--) {
    if (suspects.has(last)) continue;
    const text = table.text(last, 0);
    const isApart = table.followsBlank(last) && about.kind !== 'categories' && / .* /.test(text);
    if (
      table.width(last) > 1 ||
      !(isApart || (NOTE.test(text) && /[ :]/.test(text) && table.followsBlank(last)))
    )
      break;
    suspects.set(last, 'note');
  }
  // A total needs no label: its figures stand alone below the rest.
  if (
    last > top + 1 &&
    table.cell(last, 0) === '' &&
    table.cell(last - 1, 0) !== '' &&
    about.kind !== 'assignments' &&
    about.kind !== 'categories'
  )
    if (figuresOf(table, last)?.length === table.texts(last).filter(Boolean).length)
      suspects.set(last, 'total');

  // Whatever it looks like, a row about a stored record is data.
  const stored = await probe(
    about.hints,
    [...suspects.keys()].slice(0, 1000).map((row) => table.text(row, 0)),
  );
  const totals = new Map<number, number[]>();
  for (const [row, aside] of suspects) {
    const figures = aside === 'total' ? figuresOf(table, row) : undefined;
    const isStored = stored.isAny(table.text(row, 0));
    if (isStored || aside === 'total') suspects.delete(row);
    if (!figures || isStored) continue;
    const mayBeTotal =
      about.kind === 'categories'
        ? row > last && isCountOfCategories(table, row, figures)
        : figures.length > 0 || row > last;
    if (mayBeTotal) totals.set(row, figures);
  }

  let rows: number[] = [];
  for (let row = body; row < table.length; row++)
    if (suspects.size === 0 || !suspects.has(row)) rows.push(row);
  if (totals.size > 0) {
    const confirmed = confirmTotals(table, rows, totals);
    for (const row of confirmed) suspects.set(row, 'total');
    rows = rows.filter((row) => !confirmed.has(row));
    const doubtful = [...totals.keys()].find((row) => !confirmed.has(row) && table.cell(row, 0) !== '');
    if (doubtful !== undefined && about.kind !== 'categories')
      notes.tell(
        `Line ${table.lines[doubtful]} looks like a totals row, but the rows above don't add up to it, so it is read as data.`,
      );
  }
  for (let row = 0; row < body; row++) {
    const aside = asideOf(firstFilled(table, row));
    if (row !== header) suspects.set(row, aside && aside !== 'total' && aside !== 'footer' ? aside : 'title');
  }
  return { rows, passedOver: suspects };
}
