import { IdIndex } from '../../base/id-index';
import { MAX_ID_LENGTH } from '../../base/limits';
import { isNull } from '../../core/rows/numbers/read-value';
import { headerWords, headingOf, namesSomeId, squashed } from '../columns/headings';
import { isExportHeader } from '../layout/find-header';
import type { Layout } from '../layout/layout';
import { probe, type Stored, shareOf, spread } from '../sample';
import { codeTreeOf } from '../trees/code-tree';
import type { StoreHints } from '../types';
import { lookLikeCodes, rises, wholeNumbers } from './amounts/amounts';
import { STRONG } from './headers/grouping-hints';
import { namesAmount, namesRowNumber } from './headers/hints';
import { coverageOf, hasDates, isUnique, type Sketch, varietyOf } from './sketch';
import { type UnfitIds, unfitAsIds } from './unfit-ids';

/** `continued` where rows that repeat an id only add to the row above. `index` has every row's id. */
export type Ids = { sketch: Sketch; index: IdIndex; continued?: Sketch };

/** Each costs a pass over all the rows. */
const MOST_TRIED = 4;
const PROBED = { columns: 12, values: 80 };

/** 3 for a header that says "this row's id", 2 for the id of something, 1 for a bare `Product`, else 0. */
function idHint({ meaning: header, hint }: Sketch): number {
  const { of, part } = headingOf(header) ?? {};
  if (of === 'parent' || hint >= STRONG) return 0;
  if (/zip|postal|postcode|phone/.test(squashed(header))) return 0;
  if (/^objects?$/.test(squashed(header))) return 3;
  if (part === 'id' || part === 'code')
    return namesRowNumber(header) ? 0 : part === 'id' || of === 'object' ? 3 : 2;
  return namesSomeId(header) ||
    headerWords(header).at(-1) === 'code' ||
    /^(?:handle|slug|username|login|isbn|ean|gtin|barcode|uuid)$/.test(squashed(header))
    ? 2
    : Number(part === 'bare');
}

/** How much a column's values look like ids. Numbers that just count the rows don't. */
function looksOf(sketch: Sketch, rows: number, isLedger: boolean): number {
  const { shape, meaning, values } = sketch;
  const hint = idHint(sketch);
  if (shape === 'number' && /^index$/i.test(meaning)) return 0;
  // `1.1.10` passes for a date, but `1.0.00` is none.
  const areDates = shape === 'date' && !values.some((value) => /^\d+[-./]0+[-./]/.test(value));
  if (varietyOf(sketch) === 1 && !namesAmount(meaning) && !areDates && codeTreeOf(values)) return 3;
  if (shape === 'code') return 2;
  if (shape === 'email') return 1;
  // Such as the symbols of shares and countries.
  if (values.length >= 20 && values.every((value) => /^[A-Z][A-Z.-]{0,5}$/.test(value))) return 1.5;
  // Names tell people and products apart, but two payments differ in their text only by luck.
  if (shape === 'text')
    return hint >= 2 ? 1 : headingOf(meaning)?.part === 'name' || hint === 1 || !isLedger ? 0.3 : 0;
  const numbers = shape === 'number' ? wholeNumbers(sketch) : undefined;
  if (!numbers) return shape === 'number' && hint >= 2 ? 1 : 0;
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  const isRising = rises(sketch, numbers);
  const countsRows = isRising && least <= 2 && most - least < rows + 2;
  if (hint >= 2) return countsRows && namesRowNumber(meaning) ? 0 : 1.5;
  // Without a header, rising numbers are the index that a data tool wrote, with gaps where it dropped rows.
  if (countsRows || (isRising && namesRowNumber(meaning)) || namesAmount(meaning) || values.length < 4)
    return 0;
  return most - least < rows * 3 ||
    (isRising && sketch.column <= 1 && values.length >= 10 && numbers.some((number) => number % 10 !== 0)) ||
    lookLikeCodes(numbers, 6) ||
    (sketch.column === 0 && (lookLikeCodes(numbers, 3) || (values.length >= 20 && varietyOf(sketch) === 1)))
    ? 1.2
    : 0;
}

/** Every row's id, and how many rows have none or one that came before. */
export function indexColumn(
  { table, rows }: Layout,
  column: number,
  hints: StoreHints,
  mostFaults = rows.length,
): { index: IdIndex; faults: number } {
  const index = new IdIndex(rows.length, hints.keyOf);
  let faults = 0;
  for (let at = 0; at < rows.length && faults <= mostFaults; at++) {
    const [text, size] = [table.text(rows[at], column), index.size];
    if (text === '' || text.length > MAX_ID_LENGTH || isNull(text) || index.add(text) < size) faults++;
  }
  return { index, faults };
}

/** The column of names that is filled in the first row of each id, and blank in all that repeat it. */
export function continuedBy(
  { table, rows }: Layout,
  id: Sketch,
  sketches: readonly Sketch[],
): Sketch | undefined {
  const isNames = ({ meaning, shape }: Sketch): boolean =>
    headingOf(meaning) ? ['name', 'description'].includes(headingOf(meaning)?.part ?? '') : shape === 'text';
  let names = sketches.filter(
    (one) => one !== id && one.filled > 0 && coverageOf(one) < 1 && varietyOf(one) > 0.8 && isNames(one),
  );
  let previous = '';
  let repeats = 0;
  for (let at = 0; at < rows.length && names.length > 0; at++) {
    const own = table.text(rows[at], id.column);
    const isRepeat = own === previous;
    if (own === '') return undefined;
    if (isRepeat) repeats++;
    if (names.some(({ column }) => (table.cell(rows[at], column) === '') !== isRepeat))
      names = names.filter(({ column }) => (table.cell(rows[at], column) === '') === isRepeat);
    previous = own;
  }
  return repeats > 0 ? names[0] : undefined;
}

/** Asks the store about some values of the columns that could be ids. */
export function probeIds(sketches: readonly Sketch[], hints: StoreHints): Promise<Stored> {
  const likely = sketches
    .filter((one) => one.shape !== 'prose' && one.shape !== 'date' && one.filled > 0)
    .sort((a, b) => idHint(b) + varietyOf(b) * 2 - idHint(a) - varietyOf(a) * 2);
  const isEmpty = hints.counts.objects + hints.counts.categories === 0;
  return probe(
    hints,
    isEmpty ? [] : likely.slice(0, PROBED.columns).flatMap(({ values }) => spread(values, PROBED.values)),
  );
}

export function storedShare({ values }: Sketch, isStored: (text: string) => boolean): number {
  return shareOf(spread(values, PROBED.values), isStored);
}

/** The column that identifies the rows, if one does. That it does is checked on every row. */
export function findIds(
  layout: Layout,
  sketches: readonly Sketch[],
  stored: Stored,
  hints: StoreHints,
): { ids?: Ids; unfit?: UnfitIds } {
  const rows = layout.rows.length;
  const isLedger = hasDates(sketches);
  const mayBeBudget = sketches.some(({ shape, column }) => shape === 'number' && column > 2);
  const isStored = (one: Sketch): boolean =>
    storedShare(one, stored.isObject) >= 0.5 &&
    !headingOf(one.meaning)?.isPerson &&
    (idHint(one) >= 2 || (varietyOf(one) >= 0.6 && looksOf(one, rows, false) > 0));
  const isOwn = (one: Sketch): boolean =>
    (one.column === 0 && isExportHeader(layout.headers)) ||
    // Further right, these are a ledger's party, and what a budget's money is spent on.
    (squashed(one.header) === 'id' && (one.column < 2 || !isLedger)) ||
    (squashed(one.header) === 'object' && one.column < (mayBeBudget ? 2 : 3));
  const scoreOf = (one: Sketch): number => {
    const looks = looksOf(one, rows, isLedger);
    if (isStored(one) || isOwn(one))
      return 10 + 10 * storedShare(one, stored.isObject) + idHint(one) + varietyOf(one);
    const isOther = headingOf(one.meaning)?.of === 'parent' || one.hint >= STRONG;
    return looks > 0 && !isOther ? looks + idHint(one) + Number(one.column === 0 && idHint(one) === 2) : 0;
  };
  const ranked = sketches
    .filter((one) => one.filled > 0 || isOwn(one))
    .map((sketch) => ({ sketch, score: scoreOf(sketch) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);

  for (const sketch of [...new Set([ranked[0]?.sketch, sketches[0]])]) {
    const continued =
      sketch && coverageOf(sketch) === 1 && sketch.shape !== 'date'
        ? continuedBy(layout, sketch, sketches)
        : undefined;
    if (
      sketch &&
      continued &&
      (idHint(sketch) >= 2 || sketch.shape === 'code' || !sketch.values.some((value) => value.includes(' ')))
    )
      return { ids: { sketch, continued, index: indexColumn(layout, sketch.column, hints).index } };
  }
  // Ids that the store or the header vouches for stay the ids, and their repeats are conflicts to be seen.
  const isVouched = ({ sketch, score }: (typeof ranked)[number]): boolean =>
    isStored(sketch) ||
    (score >= 10 && varietyOf(sketch) >= 0.5) ||
    (idHint(sketch) === 3 && sketch.column <= 1 && varietyOf(sketch) * coverageOf(sketch) >= 0.9);
  const tried = ranked.filter((one) => isVouched(one) || isUnique(one.sketch)).slice(0, MOST_TRIED);
  let unfit: UnfitIds | undefined;
  for (const one of tried) {
    const mostFaults = !isVouched(one) ? 0 : one.score >= 10 ? rows : rows * 0.1;
    const { index, faults } = indexColumn(layout, one.sketch.column, hints, mostFaults);
    if (faults > mostFaults) continue;
    const isSure = faults === 0 || isStored(one.sketch) || isExportHeader(layout.headers);
    const found = isSure ? undefined : unfitAsIds(layout, one.sketch.column, index, sketches);
    if (!found) return { ids: { sketch: one.sketch, index }, unfit };
    unfit ??= found;
  }
  return { unfit };
}

/** Numbers that count the rows, and the codes of units. They are ids after all where another column refers to them. A bare index comes last. */
export function countingColumns(layout: Layout, sketches: readonly Sketch[], hints: StoreHints): Ids[] {
  return sketches
    .filter(
      (one) =>
        isUnique(one) &&
        (one.hint >= STRONG || (one.shape === 'number' && !namesAmount(one.meaning) && wholeNumbers(one))),
    )
    .slice(0, 2)
    .sort((a, b) => Number(a.header === '') - Number(b.header === ''))
    .flatMap((sketch) => {
      const { index, faults } = indexColumn(layout, sketch.column, hints, 0);
      return faults === 0 ? { sketch, index } : [];
    });
}
