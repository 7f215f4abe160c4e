import { cleanText } from '../../base/ids';
import { quoted } from '../../base/wording';
import { labelOf } from '../../core/rows/recipe';
import { type Tidied, type TidyStep, tidiers, UNDO } from '../../core/rows/tidy';
import { type Cell, cellText, paddedText } from '../../formats/cell';
import { looksSpoilt, SPOILT } from '../../formats/spoilt-text';
import { withoutEntities } from '../../formats/text/entities';
import type { Layout } from '../layout/layout';
import { probe, spread } from '../sample';
import { namesAmount } from '../sheet/headers/hints';
import { choiceOf } from '../spell-settings';
import type { Settings, StoreHints } from '../types';
import { type Detection, idField, treeColumns } from './mapping';

/** The rows of one column that one step would change. */
type Found = { column: number; step: TidyStep; rows: number[] };

type Wanted = [column: number, steps: TidyStep[]];

const OF_IDS: TidyStep[] = ['marks', 'apostrophe', 'zeros', 'decimals', 'null'];
const MOST = { looked: 300, probed: 100 };

const WHY: Record<TidyStep, string> = {
  marks: 'invisible marks and odd spaces are no part of an id',
  apostrophe: 'the apostrophe only keeps a spreadsheet from taking it for a number',
  zeros: 'no number there has a fraction',
  decimals: 'the workbook shows it so',
  entities: 'every & there starts an HTML entity',
  null: 'a database writes that for no value',
};

function needs(cell: Cell, step: TidyStep): boolean {
  if (step === 'decimals') return paddedText(cell) !== cellText(cell);
  return typeof cell === 'string' && SPOILT[step].test(cell);
}

/** Row by row, as the cells lie in memory. */
function findSpoilt({ table }: Layout, rows: readonly number[], wanted: Wanted[]): Found[] {
  const found = wanted.map(([column, steps]) => steps.map((step): Found => ({ column, step, rows: [] })));
  const columns = wanted.map(([column]) => column);
  for (let next = 0; next < rows.length; next++) {
    for (let at = 0; at < columns.length; at++) {
      const cell = table.cell(rows[next], columns[at]);
      const onlyNull = found[at].length === 1;
      if (typeof cell === 'number') continue;
      if (typeof cell === 'string' && (onlyNull ? cell.length > 4 : !looksSpoilt(cell))) continue;
      for (const one of found[at]) if (needs(cell, one.step)) one.rows.push(rows[next]);
    }
  }
  return found.flat().filter((one) => one.rows.length > 0);
}

/** The steps that the file and the store speak for. Ids and the columns that refer to them are tidied alike. */
async function judge(
  layout: Layout,
  rows: readonly number[],
  wanted: Wanted[],
  hints: StoreHints,
): Promise<Found[]> {
  const { table, isLiteral } = layout;
  const all = findSpoilt(layout, rows, wanted).filter((one) => !one.rows.some(isLiteral));
  const textsOf = ({ column, rows: own }: Found): string[] =>
    spread(own, MOST.probed).map((row) => table.text(row, column));
  const ofIds = all.filter(({ step }) => step === 'marks' || step === 'apostrophe' || step === 'zeros');
  const stored = await probe(
    hints,
    ofIds.flatMap((one) => textsOf(one).flatMap((text) => [text, UNDO[one.step as 'zeros'](text)])),
  );
  const holds = (column: number, test: (text: string) => boolean): boolean =>
    rows.some((row) => test(table.text(row, column)));
  const hasFractions = (column: number): boolean => holds(column, (text) => /^-?\d+[.,]\d*[1-9]/.test(text));
  const keys = wanted.flatMap(([column, steps]) => (steps.includes('zeros') ? column : []));
  const fits = (one: Found): boolean => {
    const { step, column } = one;
    const texts = textsOf(one);
    if (
      ofIds.includes(one) &&
      texts.some((text) => stored.isAny(text) && cleanText(text) !== UNDO[step as 'zeros'](text))
    )
      return false;
    if (step === 'entities')
      return !holds(
        column,
        (text) => text.includes('&') && withoutEntities(text.replaceAll('&amp;', '')).includes('&'),
      );
    if (step === 'decimals') return all.some((other) => other.step === step && hasFractions(other.column));
    // Among `1.0` and `1.1` the zero means something, and so it does in a column that refers to those.
    return (
      step !== 'zeros' || !keys.some((key) => hasFractions(key) && holds(key, (text) => texts.includes(text)))
    );
  };
  const fitting = all.filter(fits);
  // `1.0` and `2.0` alone may be versions.
  const showsWholeIds = (one: Found): boolean =>
    one.rows.length < rows.length ||
    textsOf(one).some((text) => text.length > 4 || stored.isAny(UNDO.zeros(text)));
  const areWhole = fitting.some((one) => one.step === 'zeros' && showsWholeIds(one));
  return fitting.filter(({ step }) => step !== 'zeros' || areWhole);
}

function tidiedBy(found: Found[]): Tidied[] {
  return [...new Set(found.map(({ column }) => column))].map((column) => ({
    column,
    steps: found.flatMap((one) => (one.column === column ? one.step : [])),
  }));
}

const withTidied = (layout: Layout, tidied: Tidied[]): Layout => ({
  ...layout,
  table: layout.table.withRewrites(tidiers(tidied)),
});

const staysAsWritten = (layout: Layout, settings: Settings): boolean =>
  Boolean(settings.asWritten) || layout.isExported;

/** The layout with any column tidied that may hold ids, going by a sample, so that `1.0` is seen to refer to `1`. */
export async function tidiedByLooks(layout: Layout, settings: Settings, hints: StoreHints): Promise<Layout> {
  if (staysAsWritten(layout, settings)) return layout;
  const wanted = layout.headers.flatMap((header, column): Wanted[] =>
    namesAmount(header) ? [] : [[column, OF_IDS]],
  );
  return withTidied(layout, tidiedBy(await judge(layout, spread(layout.rows, MOST.looked), wanted, hints)));
}

/** What is undone in the columns that are used, going by every row, and the layout with just that. */
export async function chooseTidying(detection: Detection): Promise<{ layout: Layout; tidied?: Tidied[] }> {
  const { mapping, settings, hints, decisions } = detection;
  const layout = withTidied(detection.layout, []);
  if (staysAsWritten(layout, settings)) return { layout };
  const { fields, kind, attributes, measures } = mapping;
  const wanted = new Map<number | undefined, TidyStep[]>([
    ...attributes.map(({ column }): Wanted => [column, ['null']]),
    [fields.name, ['entities', 'null']],
    ...treeColumns(mapping).flatMap((column): Wanted[] =>
      column === fields.depth ? [] : [[column, [...OF_IDS, 'entities']]],
    ),
    [fields[idField(kind)], OF_IDS],
  ]);
  for (const column of [undefined, ...measures.map((measure) => measure.column)]) wanted.delete(column);
  // An object may be called `NULL`, and a blank id would only cost its row.
  const found = (await judge(layout, layout.rows, [...wanted] as Wanted[], hints)).filter(
    ({ step, column }) => step !== 'null' || column !== fields[idField(kind)],
  );
  for (const { column, step, rows } of found) {
    const cell = layout.table.cell(rows[0], column);
    const tidy = cellText(tidiers([{ column, steps: [step] }]).get(column)?.(cell) ?? '');
    decisions.tell(
      'asWritten',
      `In the column ${quoted(labelOf(layout, column))}, ${quoted(cellText(cell))} is read as ${tidy ? quoted(tidy) : 'a blank'}: ${WHY[step]}.`,
      [choiceOf('Take the texts as written', { asWritten: true })],
      rows.map((row) => layout.table.lines[row]),
    );
  }
  const tidied = tidiedBy(found);
  return tidied.length > 0 ? { layout: withTidied(layout, tidied), tidied } : { layout };
}
