import { listed, quoted } from '../../base/wording';
import { currencyKey, isCurrency } from '../../core/rows/numbers/parse-number';
import { isNull, type NumberStyle } from '../../core/rows/numbers/read-value';
import { labelOf, type Recipe } from '../../core/rows/recipe';
import { headerWords } from '../columns/headings';
import { leaveOutChoice } from '../columns/leave-out';
import { type Detection, idField, type NamedColumn } from '../columns/mapping';
import { type Layout, sampleOf } from '../layout/layout';
import { isFigure } from '../lines/figures';
import { groupingHint, STRONG } from '../sheet/headers/grouping-hints';
import { namesAmount, namesMoney, namesNoAmount } from '../sheet/headers/hints';

const CURRENCY = /^(?:currency(?:code)?|curr|ccy|wahrung|waehrung|devise|moneda|valuta)$/;
/** As part of a pattern. Only the common codes, since `ALL` and `TOP` are currencies too. */
export const COMMON_CURRENCY =
  '\\p{Sc}|EUR|USD|GBP|CHF|JPY|CNY|CAD|AUD|SEK|NOK|DKK|PLN|CZK|HUF|INR|BRL|MXN|RUB';
const COMMON = new RegExp(`^(?:${COMMON_CURRENCY})$`, 'iu');
/** `Cost USD` has a currency of its own, whatever the row's is. */
const OWN_CURRENCY = /^(?:sterling|euros?|dollars?|converted|reporting|functional|home|local)$/;

/** A list of countries or offices names more currencies than this, and its figures need not be in them. */
const MOST_CURRENCIES = 20;

const hasOwnCurrency = ({ name }: NamedColumn): boolean =>
  /\p{Sc}/u.test(name) ||
  name
    .split(/(?<=\p{Ll})(?=\p{Lu})|[^\p{L}]+/u)
    .some((word) => COMMON.test(word) || OWN_CURRENCY.test(word.toLowerCase()));

/** `original` in `Original currency`, and `bill` in `BillingCurrency`. */
const qualifiersOf = (header: string): string[] =>
  headerWords(header).flatMap((word) =>
    CURRENCY.test(word) || /^(?:code|iso)$/.test(word) ? [] : word.slice(0, 4),
  );

/** By their values, in any language, or by their header. */
function currencyColumns(layout: Layout, others: readonly (number | undefined)[]): number[] {
  return [...layout.headers.keys()].filter((column) => {
    const texts = others.includes(column) ? [] : sampleOf(layout, column, 50).filter((text) => !isNull(text));
    const isNamed = CURRENCY.test(headerWords(layout.headers[column]).join('')) && !others.includes(column);
    if (isNamed) return !texts.some(isFigure);
    const header = layout.headers[column];
    const isHinted = headerWords(header).some((word) => CURRENCY.test(word));
    // A city's auditors and its dispatchers may be the departments `AUD` and `CAD`.
    if (!isHinted && groupingHint(header) >= STRONG) return false;
    const areAll = texts.every((text) => isCurrency(text.toUpperCase()));
    // One slip of the pen must not let two currencies be added up.
    return texts.some((text) => COMMON.test(text)) && (areAll || isHinted);
  });
}

/** A column of currencies, the amounts that it speaks for, and its currencies from the commonest. */
type Stated = { column: number; own: NamedColumn[]; seen: { text: string; lines: number[] }[] };

/** `others` are the columns that have another use. */
export function statedCurrencies(
  layout: Layout,
  amounts: readonly NamedColumn[],
  others: readonly (number | undefined)[] = [],
): Stated[] {
  const { table, headers, rows } = layout;
  const columns = amounts.length > 0 ? currencyColumns(layout, others) : [];
  const money = amounts.filter(
    ({ name }) => namesMoney(name) || (!namesAmount(name) && !namesNoAmount(name)),
  );
  const pairedWith = (name: string): number | undefined =>
    columns.find((column) => qualifiersOf(headers[column]).some((word) => qualifiersOf(name).includes(word)));
  // `Original currency` is that of `Original amount`, whether that is added up or not.
  const names = [
    ...money.map(({ name }) => name),
    ...headers.filter((header, column) => !columns.includes(column) && namesMoney(header)),
  ];
  const paired = columns.length > 0 ? names.map(pairedWith) : [];
  const general =
    columns.find((column) => /^(?:|bill)$/.test(qualifiersOf(headers[column]).join())) ??
    columns.find((column) => !paired.includes(column));
  return columns.flatMap((column) => {
    const own = money.filter(
      (one) => (pairedWith(one.name) ?? (hasOwnCurrency(one) ? -1 : general)) === column,
    );
    if (own.length === 0) return [];
    const seen = new Map<string, Stated['seen'][number]>();
    for (const row of rows) {
      const text = table.text(row, column);
      if (text === '' || isNull(text) || !own.some((one) => table.cell(row, one.column) !== '')) continue;
      const key = currencyKey(text);
      if (!seen.has(key)) seen.set(key, { text: text.toUpperCase(), lines: [] });
      seen.get(key)?.lines.push(table.lines[row]);
    }
    return { column, own, seen: [...seen.values()].sort((a, b) => b.lines.length - a.lines.length) };
  });
}

/** Each column that gives the rows' currency, with its amounts and the currency that most of them are in. */
export function findCurrencies(detection: Detection, styles: NumberStyle[]): Recipe['currencies'] {
  const { layout, mapping, decisions } = detection;
  const used = [...mapping.ignored, mapping.fields[idField(mapping.kind)], mapping.fields.name];
  return statedCurrencies(layout, styles, used).flatMap(({ column, own, seen }) => {
    const [usual, ...others] = seen;
    const [label, amounts] = [quoted(labelOf(layout, column)), listed(own.map(({ name }) => quoted(name)))];
    const ownColumns = own.map((style) => style.column);
    if (seen.length > MOST_CURRENCIES && !own.some(({ name }) => namesMoney(name))) {
      decisions.offer(
        'currency',
        `The column ${label} names ${seen.length} currencies. If the figures of ${amounts} are in those, their totals mean nothing.`,
        [leaveOutChoice(detection, 'Leave those figures out', ownColumns)],
      );
      return [];
    }
    if (others.length > 0)
      decisions.tell(
        'currency',
        `The column ${label} gives the currency of ${amounts}. Most rows are in ${usual.text}, and those in ${listed(others.map(({ text }) => text))} are skipped.`,
        [leaveOutChoice(detection, 'The amounts are all in one currency', [column])],
        others.flatMap(({ lines }) => lines).sort((a, b) => a - b),
      );
    return { column, amounts: ownColumns, usual: usual?.text ?? '' };
  });
}
