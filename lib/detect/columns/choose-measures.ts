import { caselessKey } from '../../base/ids';
import { MAX_MEASURES } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { listed, quoted } from '../../base/wording';
import { digitsOf, isCommonUnit, splitNumber } from '../../core/rows/numbers/parse-number';
import { withoutSide } from '../../core/rows/numbers/sides';
import type { Decisions } from '../decisions';
import { type Layout, sampleOf } from '../layout/layout';
import { NO_VALUE } from '../numbers/no-value';
import { shareOf, spread } from '../sample';
import { namesAmount } from '../sheet/headers/hints';
import { choiceOf } from '../spell-settings';
import type { StoreHints } from '../types';
import { headingOf, isHeading, namesLabels } from './headings';
import { type Mapping, type NamedColumn, realColumns, refOf, usedColumns } from './mapping';
import { columnsNamed } from './match-headers';

export function holdsNumbers(layout: Layout, column: number): boolean {
  const { table, rows } = layout;
  let texts: readonly string[] = sampleOf(layout, column);
  // A column that is mostly blank may slip through the sample.
  if (texts.length < 20 && rows.length > layout.sample.length)
    texts = spread(
      rows.filter((row) => table.cell(row, column) !== ''),
      200,
    ).map((row) => table.text(row, column));
  const values = texts.filter((text) => !NO_VALUE.test(text));
  if (shareOf(values, (text) => /^0\d+$/.test(text)) > 0.05) return false;
  const numbers = values
    .map((text) => splitNumber(withoutSide(text)))
    .filter((number) => number !== undefined)
    .filter((number) => digitsOf(number, 'point') ?? digitsOf(number, 'comma'));
  const rareUnits = new Set(
    numbers.map(({ unit }) => unit).filter((unit) => unit !== '' && !isCommonUnit(unit)),
  );
  // `12A` and `14B` are labels; `12 crates` throughout is an amount.
  const isOneUnit = rareUnits.size === 1 && [...rareUnits][0].length > 1;
  const areSides = [...rareUnits].sort().join() === 'H,S';
  const amounts = numbers.filter(({ unit }) => isOneUnit || areSides || !rareUnits.has(unit));
  return amounts.length > 0 && amounts.length * 2 >= values.length;
}

/** Whether the first column only counts the rows, as a data tool's does. */
function isIndex({ table, rows, headers }: Layout, column: number): boolean {
  const first = Number(table.text(rows[0], column));
  if (column > 0 || rows.length < 2 || namesAmount(headers[column]) || !(first <= 1)) return false;
  return rows.every((row, at) => table.text(row, column) === String(first + at));
}

function detect(layout: Layout, mapping: Mapping, hints: StoreHints): number[] {
  const used = usedColumns(mapping);
  const free = realColumns(layout).filter((column) => !used.has(column));
  if (layout.header < 0) {
    const after = free.filter((column) => column > Math.min(...used));
    const numeric = after.filter((column) => holdsNumbers(layout, column));
    // Of files and bytes, one may be all faults in a short file.
    return after.length === 2 && numeric.length === 1 && layout.rows.length < 3 ? after : numeric;
  }
  const stored = columnsNamed(layout, hints.measures);
  return free.filter((column) => {
    const header = layout.headers[column];
    if (stored.includes(column)) return true;
    if (header === '' || headingOf(header) || namesLabels(header) || isIndex(layout, column)) return false;
    // A column called `cost` is a measure even if its only cell says `n/a`: that row has a problem.
    const texts = sampleOf(layout, column);
    return (
      holdsNumbers(layout, column) ||
      (isHeading(header) && texts.length > 0 && texts.every((text) => NO_VALUE.test(text)))
    );
  });
}

/** The measures of an objects file: the columns that the user chose, or else those of amounts. */
export function chooseMeasures(
  layout: Layout,
  mapping: Mapping,
  chosen: number[] | undefined,
  hints: StoreHints,
  decisions: Decisions,
): NamedColumn[] {
  const columns = chosen ?? detect(layout, mapping, hints);
  if (columns.length > MAX_MEASURES)
    throw new Refusal(
      'tooManyMeasures',
      `The file has ${columns.length} columns of numbers, and the limit is ${MAX_MEASURES} measures. Choose the ones that you need.`,
    );
  // By place among all the numbers, so that leaving out `files` does not rename `bytes`.
  const usual = layout.header < 0 ? detect(layout, { ...mapping, measures: [] }, hints) : [];
  const pair = [usual, columns].find((some) => layout.header < 0 && some.length === 2) ?? [];
  const measures = columns.map((column) => ({
    column,
    name: layout.headers[column] || (['files', 'bytes'][pair.indexOf(column)] ?? `measure ${column + 1}`),
  }));

  const sameAs = ({ name }: NamedColumn) =>
    measures.filter((other) => caselessKey(other.name) === caselessKey(name));
  const twins = measures.map(sameAs).find((same) => same.length > 1);
  if (twins) {
    const choices = twins.map((kept) => {
      const refs = measures
        .filter((one) => one === kept || !twins.includes(one))
        .map(({ column }) => refOf(layout, column));
      return choiceOf(`Column ${kept.column + 1}`, { measures: refs });
    });
    const places = listed(twins.map(({ column }) => column + 1));
    decisions.ask(
      'ambiguousColumn',
      `Columns ${places} are each called ${quoted(twins[0].name)}. Which one is that measure?`,
      choices,
    );
  }
  return measures;
}
