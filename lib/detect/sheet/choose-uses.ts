import { MAX_ATTRIBUTE_LENGTH, MAX_ATTRIBUTES, MAX_MEASURES } from '../../base/limits';
import { grouped, listed, quoted } from '../../base/wording';
import { isAmong } from '../../core/model/records';
import { isNull } from '../../core/rows/numbers/read-value';
import { labelOf } from '../../core/rows/recipe';
import { cellText } from '../../formats/cell';
import { headerWords, headingOf, namesLabels } from '../columns/headings';
import { refOf } from '../columns/mapping';
import type { Decisions } from '../decisions';
import type { Layout } from '../layout/layout';
import { statedCurrencies } from '../numbers/currency-column';
import { shareOf } from '../sample';
import { choiceOf, factorsOf, productName } from '../spell-settings';
import type { StoreHints } from '../types';
import { amountColumns, hasBadNumbers, holdsMoney, wholeNumbers } from './amounts/amounts';
import { nameOneThing, STRONG } from './headers/grouping-hints';
import { namesPrice, namesQuantity } from './headers/hints';
import { bestOf, coverageOf, type Sketch, varietyOf } from './sketch';
import { namesParent } from './trees/find-managers';

// What becomes of the columns that are neither the ids nor the tree.

/** A sheet is about its first few columns of money, such as its debits and credits. */
const MAIN_AMOUNTS = 3;

type Sheet = { layout: Layout; hints: StoreHints; decisions: Decisions; sketches: Sketch[] };

const labels = (layout: Layout, sketches: readonly Sketch[]): string =>
  listed(sketches.map(({ column }) => quoted(labelOf(layout, column))));

/** The column of names. Where objects are stored, one without a telling header must agree with their `storedNames`. */
export function chooseName(
  sketches: readonly Sketch[],
  { ids, storedNames }: { ids?: { sketch: Sketch }; storedNames?: (string | undefined)[] } = {},
): Sketch | undefined {
  return bestOf(sketches, (one) => {
    const { of, part, isTranslation } = headingOf(one.meaning) ?? {};
    // `Team name` is a group's, unless the rows are the teams.
    const isOwn = ids !== undefined && one.shape === 'text' && nameOneThing(ids.sketch.meaning, one.meaning);
    if (isOwn && one.hint >= STRONG) return 6;
    if (one.filled === 0 || namesParent(one.meaning) || one.hint >= STRONG) return 0;
    // A `Product name` or an `Account` that repeats is what the rows are about, and no name of theirs.
    if (of === 'object' && varietyOf(one) < 0.5) return 0;
    if ((of === 'any' || of === 'object') && part === 'name')
      return (of === 'any' ? 6 : 5) + varietyOf(one) / 2 - Number(isTranslation) / 4;
    if (storedNames) {
      const known = [...storedNames.keys()].filter((row) => storedNames[row]);
      if (shareOf(known, (row) => one.values[one.places[row]] === storedNames[row]) >= 0.5) return 4;
      if (!part) return 0;
    }
    const fit = varietyOf(one) * coverageOf(one);
    if (/address$/i.test(one.meaning)) return 0;
    // Such as currencies.
    if (one.shape !== 'text' || one.values.every((value) => /^[A-Z]{1,3}$/.test(value))) return 0;
    if (part === 'bare' && of === 'object') return 3 + fit;
    // A `Title` that repeats is a job's.
    if (part === 'description') return fit >= 0.5 || /desc/i.test(one.meaning) ? 1.5 + fit : 0;
    if (/^(?:last|sur|family)name$/.test(headerWords(one.meaning).join(''))) return 2;
    return fit >= 0.5 ? fit + Number(headerWords(one.meaning).includes('name')) : 0;
  });
}

/** The amounts in several currencies, where another column of money is in one, as a card statement's charges are. */
function inSeveralCurrencies(layout: Layout, amounts: readonly Sketch[]): Sketch[] {
  if (amounts.filter(holdsMoney).length < 2) return [];
  const named = amounts.map(({ header, column }) => ({ name: header, column }));
  const columns = statedCurrencies(layout, named).flatMap(({ own, seen }) =>
    seen.length > 1 ? own.map(({ column }) => column) : [],
  );
  const mixed = amounts.filter(({ column }) => columns.includes(column));
  return amounts.some((one) => holdsMoney(one) && !mixed.includes(one)) ? mixed : [];
}

/** The stored measures, and as many columns of amounts as the store has room for. */
export function chooseSheetMeasures(
  { layout, hints, decisions, sketches: all }: Sheet,
  sketches: readonly Sketch[],
): Sketch[] {
  const isFirstOfName = (one: Sketch): boolean =>
    one.header === '' || sketches.find((other) => isAmong(other.header, [one.header])) === one;
  const columns = sketches.filter(isFirstOfName);
  const stored = columns.filter((one) => isAmong(one.header, hints.measures));
  const others = columns.filter((one) => !stored.includes(one) && !isAmong(one.header, hints.attributes));
  const amounts = amountColumns(others, all, layout);
  // A bad cell costs its whole row. That is right for the figures that the sheet is about, but not for a column beside them.
  const money = amounts.filter(holdsMoney).slice(0, MAIN_AMOUNTS);
  const isMain = (one: Sketch): boolean => stored.length + amounts.length === 1 || money.includes(one);
  const spoilt = amounts.filter((one) => !isMain(one) && hasBadNumbers(one));
  const mixed = inSeveralCurrencies(layout, [...stored, ...amounts]).filter((one) => !stored.includes(one));
  const sound = amounts.filter((one) => !spoilt.includes(one) && !mixed.includes(one));
  const room = Math.max(0, MAX_MEASURES - hints.measures.length);
  const added =
    sound.length > room ? [...sound.filter(holdsMoney), ...sound.filter((one) => !holdsMoney(one))] : sound;
  const measures = columns.filter((one) => stored.includes(one) || added.slice(0, room).includes(one));
  if (added.length > room)
    decisions.tell(
      'measures',
      `A store holds ${MAX_MEASURES} measures, so these numbers are kept as text: ${labels(layout, added.slice(room))}.`,
    );
  const offer = (kept: Sketch[], cause: string): void => {
    if (kept.length === 0) return;
    const refs = [...measures, ...kept].map(({ column }) => refOf(layout, column));
    decisions.offer('measures', `Kept as text, since ${cause}: ${labels(layout, kept)}.`, [
      choiceOf('Add them up, and skip those rows', { measures: refs }),
    ]);
  };
  offer(spoilt, 'some cells are no numbers');
  offer(mixed, 'some rows are in other currencies');
  return measures;
}

/** The products that the store has a measure for. Where it has none, that of a quantity and a price is offered. */
export function chooseProducts(
  { layout, hints, decisions }: Sheet,
  sketches: readonly Sketch[],
): string[] | undefined {
  const numeric = sketches.filter(({ shape }) => shape === 'number');
  const nameOf = (factors: Sketch[]): string => productName(factors.map(({ header }) => header));
  const formulaOf = (factors: Sketch[]): string =>
    `${nameOf(factors)}=${factors.map(({ column }) => refOf(layout, column)).join('*')}`;
  const stored = hints.measures.flatMap((name) => {
    const pair = factorsOf(name).flatMap(
      (part) => numeric.find(({ header }) => isAmong(header, [part])) ?? [],
    );
    return pair.length === 2 && isAmong(nameOf(pair), [name]) && !isAmong(name, layout.headers) ? [pair] : [];
  });
  if (stored.length > 0) {
    const names = listed(stored.map((pair) => quoted(nameOf(pair))));
    decisions.tell('multiply', `Multiplied out, as in the store: ${names}.`);
    return stored.map(formulaOf);
  }
  const factors = [namesQuantity, namesPrice].flatMap(
    (test) => numeric.find(({ meaning }) => test(meaning) && !namesLabels(meaning)) ?? [],
  );
  if (factors.length === 2 && !isAmong(nameOf(factors), layout.headers))
    decisions.offer(
      'multiply',
      `${labels(layout, factors)} look like a quantity and a price, whose product can be added up too.`,
      [choiceOf(`Add ${nameOf(factors)}`, { multiply: [formulaOf(factors)] })],
    );
  return undefined;
}

/** Every column that has values, within the limits. Those are checked on every row. */
export function chooseSheetAttributes(
  { layout, hints, decisions }: Sheet,
  sketches: readonly Sketch[],
  taken: number,
): Sketch[] {
  const { table, rows } = layout;
  const [hasValues, isTooLong] = [
    Uint8Array.from(sketches, ({ filled }) => Math.min(1, filled)),
    new Uint8Array(sketches.length),
  ];
  for (const row of rows) {
    for (let at = 0; at < sketches.length; at++) {
      const cell = table.cell(row, sketches[at].column);
      if (typeof cell === 'string' && cell.length > MAX_ATTRIBUTE_LENGTH) isTooLong[at] = 1;
      if (hasValues[at] === 0 && cell !== '' && !isNull(cellText(cell))) hasValues[at] = 1;
    }
  }
  const stored = sketches.filter((one) => isAmong(one.header, hints.attributes));
  const long = sketches.filter((one, at) => isTooLong[at] && !stored.includes(one));
  // A data tool's row numbers say nothing of the objects, and change with every export.
  const isIndex = (one: Sketch): boolean =>
    one.column < 3 &&
    layout.header >= 0 &&
    /^(?:Unnamed: [\d.]+|\.{3}\d)?$/.test(one.header) &&
    varietyOf(one) === 1 &&
    wholeNumbers(one) !== undefined;
  const added = sketches.filter(
    (one, at) => hasValues[at] && !isTooLong[at] && !stored.includes(one) && !isIndex(one),
  );
  const room = Math.max(0, MAX_ATTRIBUTES - hints.attributes.length - taken);
  if (long.length > 0)
    decisions.tell(
      'attributes',
      `Left out, for values past an attribute's limit of ${grouped(MAX_ATTRIBUTE_LENGTH)} characters: ${labels(layout, long)}.`,
    );
  if (added.length > room)
    decisions.tell(
      'attributes',
      `A store holds ${MAX_ATTRIBUTES} attributes, so these columns are left out: ${labels(layout, added.slice(room))}.`,
    );
  return sketches.filter((one) => stored.includes(one) || added.slice(0, room).includes(one));
}
