import { decimalsIn } from '../../base/figures';
import { caselessKey, cleanText } from '../../base/ids';
import { MAX_DECIMALS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { findNamed, isAmong } from '../../core/model/records';
import { digitsOf, isCurrency, splitNumber } from '../../core/rows/numbers/parse-number';
import { type NumberStyle, readValue, unitKey } from '../../core/rows/numbers/read-value';
import { withoutSide } from '../../core/rows/numbers/sides';
import { labelOf, type MeasureRecipe, type Recipe } from '../../core/rows/recipe';
import { paddedText } from '../../formats/cell';
import { leaveOutChoice } from '../columns/leave-out';
import { columnsOf, type Detection, type NamedColumn } from '../columns/mapping';
import type { Layout } from '../layout/layout';
import { spread } from '../sample';
import { namesMoney } from '../sheet/headers/hints';
import { choiceOf } from '../spell-settings';
import { COMMON_CURRENCY } from './currency-column';

/** `Cost (€)`, `Cost EUR`. */
const HEADER_CURRENCY = new RegExp(`[\\s_([](${COMMON_CURRENCY})[)\\]]?$`, 'u');

/** `NAME=VALUE` in its two parts. */
function partsOf(text: string, form: string): [string, string] {
  const [, name = '', value] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  if (cleanText(name) === '') throw new Refusal('usage', `${quoted(text)} is not ${form}.`);
  return [cleanText(name), cleanText(value)];
}

type Product = { name: string; factors: NamedColumn[] };

export function productsOf({ layout, settings, mapping }: Detection): Product[] {
  const names = [...mapping.measures, ...mapping.attributes];
  return (mapping.kind === 'objects' ? (settings.multiply ?? []) : []).map((text) => {
    const [name, formula] = partsOf(text, 'NAME=A*B');
    const columns = columnsOf(layout, formula, '*');
    if (columns.length < 2) throw new Refusal('usage', `${quoted(text)} is not NAME=A*B.`);
    if (findNamed(names, name))
      throw new Refusal('usage', `The product can't be called ${quoted(name)}: a column is.`);
    names.push({ name, column: -1 });
    return { name, factors: columns.map((column) => ({ name: labelOf(layout, column), column })) };
  });
}

/** The sign of a currency that a text names, as `EUR` and `€` both do. */
function currencyIn(text: string): string | undefined {
  return isCurrency(text) ? splitNumber(`1 ${text}`)?.unit : undefined;
}

/** As many as the column is written with, but no zeros past the second that none of its values needs. */
function decimalsOf({ table, sample }: Layout, style: NumberStyle): number {
  let [written, needed] = [0, 0];
  for (const row of spread(sample, 200)) {
    const value = readValue(table.cell(row, style.column), style);
    if (typeof value !== 'string') continue;
    const number = splitNumber(withoutSide(paddedText(table.cell(row, style.column))));
    needed = Math.max(needed, decimalsIn(value));
    written = Math.max(written, (number && digitsOf(number, style.mark))?.[1].length ?? 0);
  }
  return Math.max(needed, Math.min(written, 2));
}

/** A stored measure keeps its unit unless the user says otherwise, and one without takes a sheet's. */
function formatOf(
  name: string,
  stated: string | undefined,
  found: number,
  column: number,
  detection: Detection,
): MeasureRecipe {
  const { settings, hints, decisions } = detection;
  const chosen = settings.units
    ?.map((text) => partsOf(text, 'MEASURE=UNIT'))
    .find(([of]) => caselessKey(of) === caselessKey(name))?.[1];
  const stored = findNamed(hints.units, name)?.unit;
  if (chosen === undefined && stated && stored && unitKey(stated) !== unitKey(stored)) {
    const message = `The file has ${quoted(name)} in ${stated}, but the stored values are in ${stored}. Nothing is converted.`;
    const units = (unit: string): string[] => [...(settings.units ?? []), `${name}=${unit}`];
    const choices = [
      choiceOf(`They are all in ${stated} now`, { units: units(stated) }),
      choiceOf(`They are all in ${stored}`, { units: units(stored) }),
      ...(column < 0 ? [] : [leaveOutChoice(detection, 'Leave the column out', [column])]),
    ];
    if (settings.auto) decisions.ask('unit', `${message} Which is right?`, choices);
    else decisions.tell('unit', message);
  }
  const shownUnit = chosen ?? stated;
  const isStored = isAmong(name, hints.measures);
  const setsUnit = chosen !== undefined || (settings.auto && isStored && stated !== undefined && !stored);
  // Money has cents, or none.
  const decimals = Math.min(found === 1 && isCurrency(shownUnit ?? '') ? 2 : found, MAX_DECIMALS);
  return { name, shownUnit: shownUnit || undefined, decimals, setsUnit: setsUnit || undefined };
}

/** The measures and the products, each with the unit and the decimals that it is shown in. */
export function measureRecipes(
  detection: Detection,
  products: Product[],
  styles: NumberStyle[],
  currencies: Recipe['currencies'],
): Pick<Recipe, 'measures' | 'products'> {
  const { layout, mapping, settings } = detection;
  for (const text of mapping.kind === 'objects' ? (settings.units ?? []) : []) {
    const [name] = partsOf(text, 'MEASURE=UNIT');
    if (!findNamed([...mapping.measures, ...products], name))
      throw new Refusal('usage', `The file has no measure ${quoted(name)} to give a unit.`);
  }
  const styleOf = ({ column }: NamedColumn): NumberStyle =>
    styles.find((style) => style.column === column) as NumberStyle;
  const statedUnit = (style: NumberStyle): string | undefined =>
    style.unit ||
    currencyIn(HEADER_CURRENCY.exec(style.name)?.[1] ?? '') ||
    // Beside a column that is surely money, one in unknown words may well count something else.
    (namesMoney(style.name) || !styles.some(({ name }) => namesMoney(name))
      ? currencyIn(currencies.find(({ amounts }) => amounts.includes(style.column))?.usual ?? '')
      : undefined);
  const measures = mapping.measures.map(styleOf).map((style) => ({
    ...style,
    ...formatOf(style.name, statedUnit(style), decimalsOf(layout, style), style.column, detection),
  }));
  const shownUnit = (style: NumberStyle): string | undefined =>
    measures.find(({ column }) => column === style.column)?.shownUnit ?? statedUnit(style);
  return {
    measures,
    products: products.map(({ name, factors: columns }) => {
      const factors = columns.map(styleOf);
      const unit = factors.map(shownUnit).find((one) => one && isCurrency(one));
      const decimals = Math.max(...factors.map((style) => decimalsOf(layout, style)));
      return { factors, ...formatOf(name, unit, decimals, -1, detection) };
    }),
  };
}
