import { nonDataKind } from '../../formats/non-data';
import type { Table } from '../../formats/table';
import { spread } from '../sample';
import type { Doubts } from './doubtful-rows';
import { type FigureColumn, partsOf } from './figures';
import { likenessOf } from './likeness';
import { firstFilled } from './non-data-row';
import { findTotals } from './totals-rows';

const STATISTIC = /^(?:average|avg|mean|median|count|min(?:imum)?|max(?:imum)?):?$/i;
const MOST = { strays: 200, closing: 4 };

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

/** Adds to the `doubts` the totals, and the rows that may be. `named` have a word for a total, and are among the `outstanding`. */
export function suspectTotals(
  table: Table,
  rows: number[],
  amounts: FigureColumn[],
  { named, outstanding }: { named: Set<number>; outstanding: number[] },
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
  const { found, doubted, standAbove } = findTotals(table, rows, amounts, outstanding);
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

/**
 * Rows that nothing explains, but that are emptier than the others and have a label in place of their codes.
 * After a closing total, or with the label of one, they are totals too. Otherwise they stay data, and are put to the user.
 */
export function suspectStrays(
  table: Table,
  rows: number[],
  amounts: FigureColumn[],
  outstanding: number[],
  doubts: Doubts,
): void {
  const { suspects, mayBeTotals } = doubts;
  const open = outstanding.filter((row) => !suspects.has(row) && !mayBeTotals.includes(row));
  const last = rows[rows.length - 1];
  const sample = spread(rows, 60).filter((row) => !suspects.has(row));
  const strays = [...new Set([...open.slice(0, MOST.strays), ...open.slice(-MOST.closing)])].filter((row) => {
    const data = sample.filter((other) => other < row || (other > row && other < last));
    const { isEmptier, hasTheirKey, key } = likenessOf(table, row, data, amounts);
    const { labels, figures } = partsOf(table, row);
    const closes = row === last && labels.length <= 1 && figures.length > 0;
    return (
      data.length > 1 &&
      isEmptier &&
      !hasTheirKey &&
      (closes || (key !== undefined && table.cell(row, key) !== ''))
    );
  });
  const total = rows
    .slice(Math.max(1, rows.length - MOST.closing))
    .find((row) => suspects.get(row)?.reason === 'total');
  const labelOf = (row: number): string | undefined =>
    partsOf(table, row).labels.find((text) => !/\d/.test(text));
  const labels = new Set(
    [...suspects.keys()]
      .slice(0, MOST.strays)
      .flatMap((row) => (suspects.get(row)?.reason === 'total' && labelOf(row)) || []),
  );
  for (const row of strays)
    if ((total !== undefined && row > total) || labels.has(labelOf(row) ?? ''))
      suspects.set(row, { reason: 'total', isOfObjects: true });
    else if (strays.length <= Math.max(3, rows.length / 10)) doubts.strays.push(row);
}
