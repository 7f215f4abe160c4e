import { quoted } from '../base/wording';
import { isAmong } from '../core/model/records';
import type { NumberStyle } from '../core/rows/numbers/read-value';
import type { Recipe } from '../core/rows/recipe';
import { offerSwap } from './checks/offers';
import { chooseTidying, tidiedByLooks } from './columns/choose-tidying';
import { mapColumns } from './columns/map-columns';
import { type Detection, idField } from './columns/mapping';
import type { Decisions } from './decisions';
import { tellUnusedColumns } from './describe';
import { askAboutEarlierRows } from './earlier-rows';
import { findLayout } from './layout/find-layout';
import { askAboutPlainList, withCellsSplit } from './layout/one-column';
import { findCutOff } from './lines/cut-off';
import { findCurrencies } from './numbers/currency-column';
import { measureRecipes, productsOf } from './numbers/measure-recipes';
import { numberStyles } from './numbers/number-styles';
import type { Inherited } from './profiles/recall';
import { choosePlace, isSelfRoot, noticeNamesForIds } from './trees/choose-place';
import { refuseTooManyCategories } from './trees/levels';
import { rolledUpMeasures } from './trees/rolled-up';
import type { DetectOptions, Parsed } from './types';

/** `recipe` is left out while a question is open. */
export type Detected = Detection & { styles: NumberStyle[]; recipe?: Recipe; inherited?: Inherited };

async function idOf({ mapping, settings }: Detection, { idPrefix }: Parsed): Promise<Recipe['id']> {
  const column = mapping.fields[idField(mapping.kind)];
  if (column !== undefined) return { column };
  return mapping.kind === 'objects' && settings.noIds && idPrefix ? { prefix: await idPrefix() } : undefined;
}

/** Works out how a table is to be read, and adds each guess to `decisions`. The settings overrule any of them. */
export async function detect(
  asParsed: Parsed,
  { settings: given, hints, profile, edits = [] }: DetectOptions,
  decisions: Decisions,
): Promise<Detected> {
  const parsed = withCellsSplit(asParsed, given, decisions);
  const { isHead = false } = parsed;
  const found = await findLayout(parsed.table, parsed, { settings: given, hints, profile }, decisions);
  const { settings, inherited } = found;
  // Edits come after the layout, so that mending a cell never turns its row into a header or a total.
  const edited = { ...found.layout, table: found.layout.table.withEdits(edits) };
  const mapped = await mapColumns(
    await tidiedByLooks(edited, settings, hints),
    found.kind,
    settings,
    hints,
    decisions,
  );
  const { mapping } = mapped;
  askAboutPlainList(mapped.layout, mapping, settings, decisions);
  const { layout, tidied } = await chooseTidying({ ...mapped, settings, hints, decisions });
  const detection = { layout, mapping, settings, hints, decisions };
  await noticeNamesForIds(detection);
  const multiplied = productsOf(detection);
  const factors = multiplied.flatMap((product) => product.factors);
  const numbers = new Map([...factors, ...mapping.measures].map((one) => [one.column, one]));
  const others = [...numbers.values()].filter((one) => !mapping.measures.includes(one));
  const styles = numberStyles(detection, [...mapping.measures, ...others], isHead);
  if (decisions.isBlocked) return { ...detection, styles, inherited };

  // A saved reading tells only of the columns that it does not know.
  if (!inherited) tellUnusedColumns(layout, mapping, factors, decisions);
  const isOfObjects = mapping.kind === 'objects';
  const place = await choosePlace(detection, isHead);
  const createsCategories = settings.createCategories || undefined;
  if (place && mapping.kind !== 'categories' && (createsCategories || place.by === 'manager'))
    refuseTooManyCategories(layout, place);
  const currencies = findCurrencies(detection, styles);
  const { measures, products } = measureRecipes(detection, multiplied, styles, currencies);
  for (const measure of rolledUpMeasures(detection, place, measures)) {
    measure.isRolledUp = true;
    decisions.tell(
      'totals',
      `A row with others below it has just their sum of ${quoted(measure.name)}, which is not counted again.`,
    );
  }
  const { lines } = layout.table;
  const recipe: Recipe = {
    kind: mapping.kind,
    encoding: parsed.encoding,
    delimiter: parsed.delimiter,
    quote: parsed.quote,
    resavedWith: parsed.resavedWith,
    sheet: parsed.sheet,
    headerLine: layout.header < 0 ? 0 : lines[layout.header],
    headers: layout.headers,
    passedOver: [...layout.passedOver.keys(), ...(layout.headerRows > 1 ? [layout.header + 1] : [])]
      .map((row) => lines[row])
      .sort((a, b) => a - b),
    totalLine: lines[layout.statedTotal ?? -1],
    headings: layout.headings,
    cutOffLine: isHead ? undefined : findCutOff(detection),
    tidied,
    problemsAt: layout.problemsAt,
    isIdAndPath: layout.isIdAndPath,
    id: await idOf(detection, parsed),
    name: mapping.fields.name,
    place,
    rootMarker: mapping.kind === 'categories' || place?.by === 'manager' ? settings.rootMarker : undefined,
    selfIsRoot: isSelfRoot(detection, place),
    measures,
    products,
    placeholders: isOfObjects && settings.placeholders?.length ? settings.placeholders : undefined,
    attributes: mapping.attributes.map((one) =>
      one.column === mapping.fields.picture || isAmong(one.name, hints.pictures)
        ? { ...one, isPicture: true }
        : one,
    ),
    currencies,
    createsCategories,
    addsUp: (isOfObjects && settings.addUp) || undefined,
    replaces: isOfObjects && settings.noIds ? settings.replace : undefined,
  };
  await askAboutEarlierRows(detection, recipe);
  await offerSwap(detection);
  return { ...detection, styles, recipe, inherited };
}
