import { listed, quoted } from '../../base/wording';
import { currencyKey, isCurrency } from '../../core/rows/numbers/parse-number';
import { isNull, type NumberStyle } from '../../core/rows/numbers/read-value';
import { labelOf, type Recipe } from '../../core/rows/recipe';
import { headerWords } from '../columns/headings';
import { leaveOutChoice } from '../columns/leave-out';
import { type Detection, idField } from '../columns/mapping';
import { sampleOf } from '../layout/layout';
import { isFigure } from '../lines/figures';
import { namesAmount, namesMoney, namesNoAmount } from '../sheet/headers/hints';

const CURRENCY = /^(?:currency(?:code)?|curr|ccy|wahrung|waehrung|devise|moneda|valuta)$/;
const COMMON = /^(?:\p{Sc}|EUR|USD|GBP|CHF|JPY|CNY|CAD|AUD|SEK|NOK|DKK|PLN|CZK|HUF|INR|BRL|MXN|RUB)$/iu;
/** `Cost USD` has a currency of its own, whatever the row's is. */
const OWN_CURRENCY = /^(?:sterling|euros?|dollars?|converted|reporting|functional|home|local)$/;

/** A list of countries or offices names more currencies than this, and its figures need not be in them. */
const MOST_CURRENCIES = 20;

const hasOwnCurrency = ({ name }: NumberStyle): boolean =>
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
function currencyColumns({ layout, mapping }: Detection): number[] {
  const others = [...mapping.ignored, mapping.fields[idField(mapping.kind)], mapping.fields.name];
  return [...layout.headers.keys()].filter((column) => {
    const texts = others.includes(column) ? [] : sampleOf(layout, column, 50).filter((text) => !isNull(text));
    const isNamed = CURRENCY.test(headerWords(layout.headers[column]).join('')) && !others.includes(column);
    return isNamed
      ? !texts.some(isFigure)
      : texts.some((text) => COMMON.test(text)) && texts.every((text) => isCurrency(text.toUpperCase()));
  });
}

/** Each column that gives the rows' currency, with its amounts and the currency that most of them are in. */
export function findCurrencies(detection: Detection, styles: NumberStyle[]): Recipe['currencies'] {
  const { layout, decisions } = detection;
  const { table, headers, rows } = layout;
  const columns = styles.length > 0 ? currencyColumns(detection) : [];
  const money = styles.filter(({ name }) => namesMoney(name) || (!namesAmount(name) && !namesNoAmount(name)));
  const pairedWith = ({ name }: NumberStyle): number | undefined =>
    columns.find((column) => qualifiersOf(headers[column]).some((word) => qualifiersOf(name).includes(word)));
  const unpaired = columns.filter((column) => !money.some((style) => pairedWith(style) === column));
  const general =
    columns.find((column) => /^(?:|bill)$/.test(qualifiersOf(headers[column]).join())) ?? unpaired[0];
  return columns.flatMap((column) => {
    const own = money.filter(
      (style) => (pairedWith(style) ?? (hasOwnCurrency(style) ? -1 : general)) === column,
    );
    if (own.length === 0) return [];
    const seen = new Map<string, { text: string; lines: number[] }>();
    for (const row of rows) {
      const text = table.text(row, column);
      if (text === '' || isNull(text) || !own.some((style) => table.cell(row, style.column) !== '')) continue;
      const key = currencyKey(text);
      if (!seen.has(key)) seen.set(key, { text: text.toUpperCase(), lines: [] });
      seen.get(key)?.lines.push(table.lines[row]);
    }
    const [usual, ...others] = [...seen.values()].sort((a, b) => b.lines.length - a.lines.length);
    const [label, amounts] = [quoted(labelOf(layout, column)), listed(own.map(({ name }) => quoted(name)))];
    const ownColumns = own.map((style) => style.column);
    if (seen.size > MOST_CURRENCIES && !own.some(({ name }) => namesMoney(name))) {
      decisions.offer(
        'currency',
        `The column ${label} names ${seen.size} currencies. If the figures of ${amounts} are in those, their totals mean nothing.`,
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
