import { nonDataKind } from '../../formats/non-data';
import type { Table } from '../../formats/table';
import { headingOf } from '../columns/headings';
import type { Top } from '../layout/find-header';
import { probe, spread } from '../sample';
import type { StoreHints } from '../types';
import { suspectStrays, suspectTotals } from './closing-rows';
import { type FigureColumn, figureColumns, isFigure } from './figures';
import { findFooter } from './footer-rows';
import { findHeadings } from './heading-rows';
import { filledCount, likenessOf, rowsThatStandOut } from './likeness';
import { firstFilled, isUnitsRow, nonDataRow } from './non-data-row';
import type { PassedOver } from './passed-over';

/**
 * Why a row may be no data. One that `isOfObjects` is data in a file of categories, and one that `isUnsure` is put to
 * the user. A total that `isOfAll` states the sum of the whole file.
 */
export type Suspect = { reason: PassedOver; isOfObjects?: boolean; isUnsure?: boolean; isOfAll?: boolean };

/** What the rows show before the file's kind is known. Those that `mayBeTotals` stay data, and so do the `strays`. */
export type Doubts = { suspects: Map<number, Suspect>; mayBeTotals: number[]; strays: number[] };

const MOST_PROBED = 300;

export function rowsBesides(
  table: Table,
  body: number,
  others: { has(row: number): boolean; size: number },
): number[] {
  const rows = new Array<number>(Math.max(0, table.length - body));
  for (let row = body; row < table.length; row++) rows[row - body] = row;
  return others.size > 0 ? rows.filter((row) => !others.has(row)) : rows;
}

/** The rows whose words are those of something other than data. */
function byWords(
  table: Table,
  { header, body }: Top,
  isLiteral: (row: number) => boolean,
): Map<number, PassedOver> {
  const headers = header < 0 ? [] : table.texts(header);
  const firstHeader = header < 0 ? undefined : firstFilled(table, header).replace(/^#\s*/, '').toLowerCase();
  const found = new Map<number, PassedOver>();
  for (let row = body; row < table.length; row++) {
    const first = firstFilled(table, row);
    const mayRepeat = first.length === firstHeader?.length && first.toLowerCase() === firstHeader;
    if (!mayRepeat && !nonDataKind(first)) continue;
    const looksLike = isLiteral(row) ? undefined : nonDataRow(table.texts(row), headers);
    if (looksLike) found.set(row, looksLike);
  }
  let top = body;
  while (found.has(top)) top++;
  if (header >= 0 && top < table.length && !isLiteral(top) && isUnitsRow(table, top, headers))
    found.set(top, 'units');
  return found;
}

/** `# 10 envelope` is a name where the rest of its row is like the others, and the ids stand elsewhere. */
function startsWithName(
  table: Table,
  row: number,
  data: readonly number[],
  amounts: FigureColumn[],
  header = '',
): boolean {
  const { key, hasTheirKey, isEmptier } = likenessOf(table, row, data, amounts);
  const { of, part } = headingOf(header) ?? {};
  const isNamed = part === 'name' || part === 'description';
  if (filledCount(table, row) < 2 || (!isNamed && (key === 0 || (part && of !== 'category')))) return false;
  const hasFigure = amounts.some(({ column }) => isFigure(table.cell(row, column)));
  return (key !== 0 && hasTheirKey === true) || (isNamed && (hasFigure || !isEmptier));
}

/** Whatever it looks like, a row about a stored record is data. */
async function spareStored(
  table: Table,
  headers: string[],
  doubts: Doubts,
  hints: StoreHints,
): Promise<void> {
  const { suspects, strays } = doubts;
  const isField = (column: number): boolean => headingOf(headers[column] ?? '') !== undefined;
  const idsIn = (row: number): string[] => {
    const isWhole = ['total', 'heading'].includes(suspects.get(row)?.reason ?? '');
    return table
      .texts(row)
      .filter((text, column) => column === 0 || (isWhole && (isField(column) || !isFigure(text))));
  };
  const stored = await probe(hints, [...suspects.keys(), ...strays].slice(-MOST_PROBED).flatMap(idsIn));
  doubts.strays = strays.filter((row) => !idsIn(row).some(stored.isObject));
  for (const [row, suspect] of suspects) {
    // Totals and headings name their category.
    const namesCategory = suspect.isOfObjects && suspect.reason !== 'note';
    if (idsIn(row).some(namesCategory ? stored.isObject : stored.isAny)) suspects.delete(row);
  }
}

/** The rows below the header that look like something other than data. Their writer vouches for those that are literal. */
export async function doubtfulRows(
  table: Table,
  top: Top,
  headers: string[],
  isLiteral: (row: number) => boolean,
  hints: StoreHints,
): Promise<Doubts> {
  const worded = byWords(table, top, isLiteral);
  const named = new Set([...worded.keys()].filter((row) => worded.get(row) === 'total'));
  const suspects = new Map(
    [...worded].flatMap(([row, reason]) => (reason === 'total' ? [] : [[row, { reason } as Suspect]])),
  );
  const doubts: Doubts = { suspects, mayBeTotals: [], strays: [] };
  let rows = rowsBesides(table, top.body, suspects);
  const amounts = figureColumns(table, rows, headers);
  const data = spread(rows, 30);
  const comments = [...worded.keys()].filter((row) => worded.get(row) === 'comment');
  const names = comments.filter((row) => startsWithName(table, row, data, amounts, headers[0]));
  for (const row of names) suspects.delete(row);

  const footer = findFooter(
    table,
    rows.slice(-100).filter((row) => !named.has(row)),
    amounts,
  );
  for (const row of footer.rows)
    if (!isLiteral(row)) suspects.set(row, { reason: 'note', isOfObjects: !footer.isSure });
  if (names.length + footer.rows.length > 0) rows = rowsBesides(table, top.body, suspects);

  const standingOut = rowsThatStandOut(table, rows, amounts);
  const isPlain = (row: number): boolean => !named.has(row) && !isLiteral(row);
  const { headings, notes } = await findHeadings(
    table,
    {
      header: top.header,
      rows: named.size > 0 ? rows.filter((row) => !named.has(row)) : rows,
      outstanding: standingOut.filter(isPlain),
    },
    amounts,
    (row) => worded.get(row) === 'repeatedHeader',
    hints,
  );
  for (const row of headings) suspects.set(row, { reason: 'heading', isOfObjects: true });
  for (const row of notes) suspects.set(row, { reason: 'note', isOfObjects: true });
  if (headings.length + notes.length > 0) rows = rowsBesides(table, top.body, suspects);

  const outstanding = [...new Set([...standingOut, ...named])]
    .filter((row) => !suspects.has(row))
    .sort((a, b) => a - b);
  suspectTotals(table, rows, amounts, { named, outstanding }, doubts);
  suspectStrays(table, rows, amounts, outstanding.filter(isPlain), doubts);
  for (const row of suspects.keys()) if (isLiteral(row)) suspects.delete(row);
  doubts.mayBeTotals = doubts.mayBeTotals.filter((row) => !isLiteral(row));
  await spareStored(table, headers, doubts, hints);
  return doubts;
}
