import { listed, plural, quoted } from '../base/wording';
import { findNamed, isAmong } from '../core/model/records';
import { labelOf, type MeasureRecipe, type Recipe } from '../core/rows/recipe';
import { ENCODINGS } from '../formats/encoding/decode';
import type { EncodingGuess } from '../formats/encoding/guess-encoding';
import { squashed } from './columns/headings';
import {
  type Detection,
  describeColumn,
  type Mapping,
  type NamedColumn,
  realColumns,
  usedColumns,
} from './columns/mapping';
import type { Decisions } from './decisions';
import { type Layout, sampleOf } from './layout/layout';
import { levelColumns } from './pin';
import { choiceOf } from './spell-settings';
import type { Column, MappedField, Reading } from './types';

const SAMPLE_DATA_ROWS = 20;
const SAMPLE_ROWS = 80;

export function describeColumns({ layout, mapping, hints }: Detection, recipe?: Recipe): Column[] {
  const { fields, measures, attributes } = mapping;
  const levels = levelColumns(mapping);
  const unitOf = (measure?: MeasureRecipe): string | undefined =>
    !measure || measure.setsUnit || !isAmong(measure.name, hints.measures)
      ? measure?.shownUnit
      : findNamed(hints.units, measure.name)?.unit;
  return layout.headers.map((_, column) => ({
    label: labelOf(layout, column),
    fields: (Object.keys(fields) as MappedField[]).filter((field) => fields[field] === column),
    measure: measures.find((measure) => measure.column === column)?.name,
    unit: unitOf(recipe?.measures.find((measure) => measure.column === column)),
    level: levels.findIndex((columns) => columns.includes(column)) + 1 || undefined,
    attribute: attributes.find((attribute) => attribute.column === column)?.name,
    examples: [...new Set(sampleOf(layout, column, 30))]
      .slice(0, 3)
      .map((text) => text.slice(0, 60).toWellFormed()),
  }));
}

export function describeSample({ table, header, headerRows, passedOver }: Layout): Reading['sample'] {
  const sample: Reading['sample'] = [];
  let dataRows = 0;
  for (let row = 0; row < Math.min(table.length, SAMPLE_ROWS) && dataRows < SAMPLE_DATA_ROWS; row++) {
    const role =
      row >= header && row < header + headerRows ? 'header' : passedOver.has(row) ? 'passedOver' : 'data';
    if (role === 'data') dataRows++;
    sample.push({ line: table.lines[row], cells: table.texts(row), role });
  }
  return sample;
}

export function headerKeyOf({ header, headers }: Layout): string {
  return header < 0 ? '' : headers.map(squashed).join(',');
}

export function tellMeasureNames(layout: Layout, { measures }: Mapping, decisions: Decisions): void {
  if (layout.header < 0 && measures.length > 0)
    decisions.tell(
      'measures',
      `The file has no header, so its numbers are read as ${listed(measures.map(({ name }) => quoted(name)))}.`,
    );
}

export function tellUnusedColumns(
  layout: Layout,
  mapping: Mapping,
  factors: NamedColumn[],
  decisions: Decisions,
): void {
  const used = usedColumns({ ...mapping, ignored: factors.map(({ column }) => column) });
  const unused = realColumns(layout).filter((column) => !used.has(column));
  const names = unused.map((column) =>
    layout.headers[column] ? quoted(layout.headers[column]) : describeColumn(layout, column),
  );
  if (names.length > 0)
    decisions.tell('columns', `${plural(names.length, 'Column')} not used: ${listed(names, names.length)}.`);
}

/** Shows a guessed encoding, and asks or offers where another reads the file nearly as well. */
export function tellEncoding(
  { encoding, example, rivals, isOpen }: EncodingGuess,
  decisions: Decisions,
): void {
  const label = (name: string) => {
    const known = ENCODINGS.find((one) => one.name === name);
    return known && name !== 'utf-8' ? `${name} (${known.label})` : name;
  };
  const choices = [{ encoding, example }, ...rivals].map((one) =>
    choiceOf(`${quoted(one.example)}, in ${label(one.encoding)}`, { encoding: one.encoding }),
  );
  if (isOpen) {
    decisions.ask(
      'encoding',
      'The file is not UTF-8, and more than one encoding fits it. Which reads right?',
      choices,
    );
    return;
  }
  if (encoding !== 'utf-8')
    decisions.tell(
      'encoding',
      `The file is not UTF-8. Its encoding is taken to be ${label(encoding)}, which gives ${quoted(example)}.`,
      choices.slice(1),
    );
  if (rivals.length > 0)
    decisions.offer(
      'encoding',
      `If ${quoted(example)} looks wrong, the file has another encoding.`,
      choices.slice(1),
    );
}
