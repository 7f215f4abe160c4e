import { nonDataKind } from '../../formats/non-data';
import type { Table } from '../../formats/table';
import { headingOf } from '../columns/headings';
import { probe, spread } from '../sample';
import type { StoreHints } from '../types';
import { type FigureColumn, figureColumns, isFigure, partsOf } from './figures';
import type { Top } from './find-header';
import { findFooter } from './footer-rows';
import { areHeadings, labelIn, loneLabels } from './heading-rows';
import { filledCount, likenessOf } from './likeness';
import { firstFilled, isUnitsRow, nonDataRow } from './non-data-row';
import type { PassedOver } from './passed-over';
import { findTotals } from './totals-rows';

/**
 * Why a row may be no data. One that `isOfObjects` is data in a file of categories, and one that `isUnsure` is put to
 * the user. A total that `isOfAll` states the sum of the whole file.
 */
export type Suspect = { reason: PassedOver; isOfObjects?: boolean; isUnsure?: boolean; isOfAll?: boolean };

/** What the rows show before the file's kind is known. Those that `mayBeTotals` stay data. */
export type Doubts = { suspects: Map<number, Suspect>; mayBeTotals: number[] };

const STATISTIC = /^(?:average|avg|mean|median|count|min(?:imum)?|max(?:imum)?):?$/i;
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

const isBare = (table: Table, row: number): boolean =>
  partsOf(table, row)
    .labels.slice(1)
    .every((label) => /^all\b/i.test(label) || nonDataKind(label) === 'total');

/** A category may well be called Total, and have a number for a parent. */
function countsCategories(table: Table, row: number): boolean {
  const { figures } = partsOf(table, row);
  const figure = figures.length === 1 ? Number(table.text(row, figures[0])) : Number.NaN;
  return (
    figure > 0 && figure <= row && table.lines.every((_, other) => table.text(other, 0) !== String(figure))
  );
}

function addTotals(
  table: Table,
  rows: number[],
  amounts: FigureColumn[],
  named: Set<number>,
  doubts: Doubts,
): void {
  const { suspects } = doubts;
  // What is called a total at the end is one. If it is not the sum, that is worth knowing.
  const closing: number[] = [];
  for (let at = rows.length - 1; at > 0; at--) {
    const isStatistic = STATISTIC.test(firstFilled(table, rows[at]));
    if (!(named.has(rows[at]) || isStatistic) || !isBare(table, rows[at])) break;
    closing.unshift(rows[at]);
  }
  while (closing.length > 0 && !named.has(closing[0])) closing.shift();
  const { found, doubted, standAbove } = findTotals(table, rows, amounts, named);
  const groups = standAbove
    ? found.filter(({ row }) => !named.has(row) && partsOf(table, row).labels.length === 1)
    : [];
  for (const total of found) {
    const reason = groups.length > 1 && groups.includes(total) ? 'heading' : 'total';
    // The first subtotal adds up all that is above it too.
    const isOfAll = total.isOfAll && (standAbove || total.row >= (closing[0] ?? rows[rows.length - 1]));
    suspects.set(total.row, {
      reason,
      isOfObjects: true,
      isUnsure: !total.isSure,
      isOfAll: isOfAll && reason === 'total',
    });
  }
  const stated = found.some(({ row }) => suspects.get(row)?.isOfAll)
    ? undefined
    : closing.findLast((row) => named.has(row));
  for (const row of closing) {
    const isOfAll = suspects.get(row)?.isOfAll || (row === stated && !suspects.has(row));
    suspects.set(row, { reason: 'total', isOfObjects: !countsCategories(table, row), isOfAll });
  }
  const summaries = rows
    .slice(-10)
    .filter((row) => STATISTIC.test(table.text(row, 0)) || /^(?:tax|vat)\b/i.test(table.text(row, 0)));
  const others = [...named, ...summaries].filter(
    (row) => isBare(table, row) && partsOf(table, row).figures.length > 0,
  );
  doubts.mayBeTotals = [...new Set([...doubted, ...others])]
    .filter((row) => !suspects.has(row))
    .sort((a, b) => a - b);
}

/** Whatever it looks like, a row about a stored record is data. */
async function spareStored(
  table: Table,
  headers: string[],
  { suspects }: Doubts,
  hints: StoreHints,
): Promise<void> {
  const isField = (column: number): boolean => headingOf(headers[column] ?? '') !== undefined;
  const idsIn = (row: number): string[] => {
    const isWhole = ['total', 'heading'].includes(suspects.get(row)?.reason ?? '');
    return table
      .texts(row)
      .filter((text, column) => column === 0 || (isWhole && (isField(column) || !isFigure(text))));
  };
  const stored = await probe(hints, [...suspects.keys()].slice(-MOST_PROBED).flatMap(idsIn));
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
  const doubts: Doubts = { suspects, mayBeTotals: [] };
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

  const lone =
    top.header < 0 ? [] : loneLabels(table, rows).filter((row) => !named.has(row) && !isLiteral(row));
  if (lone.length > 0) {
    const { isCategory } = await probe(
      hints,
      lone.map((row) => labelIn(table, row)),
    );
    const others = rows.filter((row) => !named.has(row));
    if (areHeadings(table, lone, others, amounts, isCategory))
      for (const row of lone) suspects.set(row, { reason: 'heading', isOfObjects: true });
    rows = rowsBesides(table, top.body, suspects);
  }
  addTotals(table, rows, amounts, named, doubts);
  for (const row of suspects.keys()) if (isLiteral(row)) suspects.delete(row);
  doubts.mayBeTotals = doubts.mayBeTotals.filter((row) => !isLiteral(row));
  await spareStored(table, headers, doubts, hints);
  return doubts;
}
