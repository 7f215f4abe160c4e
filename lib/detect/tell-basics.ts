import { listed, quoted } from '../base/wording';
import { labelOf } from '../core/rows/recipe';
import { KINDS } from '../core/rows/rows';
import type { Source } from '../formats/source';
import { type Detection, mapChoice } from './columns/mapping';
import { choiceOf, kindChoice } from './spell-settings';
import type { MappedField, Settings } from './types';

const DELIMITERS = new Map(Object.entries({ ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'pipes' }));

function tellDialect(
  { layout, decisions }: Detection,
  { delimiter, quote, resavedWith }: Source,
  given: Settings,
): void {
  const asWritten = [choiceOf('Take the text as written', { asWritten: true })];
  if (quote === "'")
    decisions.tell('quotes', 'The cells stand in single quotes, which are taken off.', asWritten);
  if (resavedWith)
    decisions.tell(
      'quotes',
      `A spreadsheet that expected ${DELIMITERS.get(resavedWith)} has saved each row as one cell. The rows are taken apart again.`,
      asWritten,
    );
  if (delimiter === undefined || given.delimiter !== undefined) return;
  const first = layout.table.texts(layout.rows[0] ?? 0).join(' ');
  const others = [...DELIMITERS].filter(([mark]) => mark !== delimiter && first.includes(mark));
  decisions.tell(
    'delimiter',
    delimiter === ''
      ? 'Each line is one cell, since no delimiter splits the lines alike.'
      : `The cells are separated by ${DELIMITERS.get(delimiter) ?? quoted(delimiter)}, which split the rows best.`,
    [
      ...others.map(([mark, name]) => choiceOf(`By ${name}`, { delimiter: mark })),
      ...(delimiter === '' ? [] : [choiceOf('Each line is one cell', { delimiter: 'none' })]),
    ],
  );
}

/** The guesses that every file takes, as far as the `given` settings left them open. */
export function tellBasics(detection: Detection, source: Source, given: Settings): void {
  const { layout, mapping, decisions } = detection;
  const { table, header, rows } = layout;
  tellDialect(detection, source, given);
  const [line, first] = [table.lines[header], table.lines[rows[0]]];
  if (given.headerLine === undefined && header >= 0)
    decisions.tell(
      'headerLine',
      `Line ${line} is the header: it names columns, and is unlike the rows below.`,
      [choiceOf('There is no header', { headerLine: 0 })],
      [line],
    );
  else if (given.headerLine === undefined && first !== undefined)
    decisions.tell(
      'headerLine',
      `There is no header: line ${first} is like the rows below.`,
      [choiceOf(`Line ${first} is the header`, { headerLine: first })],
      [first],
    );
  const evidence = header < 0 ? 'their order and cells' : 'their headers and cells';
  if (given.kind === undefined)
    decisions.tell(
      'kind',
      `The file holds ${mapping.kind}, going by its columns and what is stored.`,
      KINDS.filter((kind) => kind !== mapping.kind).map(kindChoice),
    );
  const guessed = Object.entries(mapping.fields).filter(
    ([field]) => given.map?.[field as MappedField] === undefined,
  );
  if (guessed.length > 0)
    decisions.tell(
      'fields',
      `Going by ${evidence}: ${listed(guessed.map(([field, column]) => `${quoted(labelOf(layout, column))} is the ${field}`))}.`,
      guessed.flatMap(([field]) =>
        field === 'id' || field === 'object'
          ? []
          : mapChoice(layout, `No column is the ${field}`, { [field]: null }),
      ),
    );
}
