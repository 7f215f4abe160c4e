import { quoted } from '../../base/wording';
import type { Rows } from '../../core/rows/rows';
import { squashed } from '../columns/headings';
import type { MeasureColumn } from '../columns/mapping';
import type { Layout } from '../layout/layout';

const CURRENCY = /^(?:billing|pricing)?(?:currency|curr|ccy|wahrung|waehrung|devise|moneda|valuta)(?:code)?$/;
/** `Cost USD` does not match: it has a currency of its own, whatever the row's is. */
const MONEY =
  /^(?:total|net|gross|unit|list|annual|monthly|base)?(?:cost|price|amount|value|salary|budget|spend|revenue|total|betrag|preis|kosten|montant|prix)s?$/;

/** Where a column gives each row's currency, amounts in any but the commonest are faults: their sum would mean nothing. */
export function faultOtherCurrencies(
  { headers, table, rows: lines }: Layout,
  measures: MeasureColumn[],
  rows: Rows,
): void {
  const column = headers.findIndex((header) => CURRENCY.test(squashed(header)));
  const money = measures.findIndex(({ name }) => MONEY.test(squashed(name)));
  if (column < 0 || money < 0) return;
  const { name, values } = rows.measures[money];
  const currencies = lines.map((row, at) => (values[at] === '' ? '' : table.text(row, column).toUpperCase()));
  const counts = new Map<string, number>();
  for (const currency of currencies)
    if (currency !== '') counts.set(currency, (counts.get(currency) ?? 0) + 1);
  const [usual] = [...counts].reduce((best, next) => (next[1] > best[1] ? next : best), ['', 0]);
  currencies.forEach((currency, at) => {
    if (currency === '' || currency === usual || rows.faults.has(at)) return;
    const message = `The ${quoted(name)} of this row is in ${quoted(currency)}, but others are in ${quoted(usual)}. Nothing is converted.`;
    rows.faults.set(at, { code: 'mixedUnits', message });
  });
}
