import { type NumberStyle, readValue } from '../../core/rows/read-value';
import type { Recipe } from '../../core/rows/recipe';
import { squashed } from '../columns/headings';
import type { Layout } from '../layout/layout';

const CURRENCY = /^(?:billing|pricing)?(?:currency|curr|ccy|wahrung|waehrung|devise|moneda|valuta)(?:code)?$/;
/** `Cost USD` does not match: it has a currency of its own, whatever the row's is. */
const MONEY =
  /^(?:total|net|gross|unit|list|annual|monthly|base)?(?:cost|price|amount|value|salary|budget|spend|revenue|total|betrag|preis|kosten|montant|prix)s?$/;

/** A column that gives each row's currency, with the one that most of the amounts are in. */
export function findCurrency({ headers, table, rows }: Layout, styles: NumberStyle[]): Recipe['currency'] {
  const column = headers.findIndex((header) => CURRENCY.test(squashed(header)));
  const measure = styles.findIndex(({ name }) => MONEY.test(squashed(name)));
  if (column < 0 || measure < 0) return undefined;
  const counts = new Map<string, number>();
  for (const row of rows) {
    const currency = table.text(row, column).toUpperCase();
    const amount = readValue(table.cell(row, styles[measure].column), styles[measure]);
    if (currency && amount && typeof amount === 'string')
      counts.set(currency, (counts.get(currency) ?? 0) + 1);
  }
  const [usual] = [...counts].reduce((best, next) => (next[1] > best[1] ? next : best), ['', 0]);
  return { column, measure, usual };
}
