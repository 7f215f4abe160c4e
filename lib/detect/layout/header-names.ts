import { caselessKey, cleanText } from '../../base/ids';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { isCommonUnit } from '../../core/rows/numbers/parse-number';
import { COLUMN_NOTE, nonDataKind } from '../../formats/non-data';
import type { Table } from '../../formats/table';
import { headingOf, isHeading } from '../columns/headings';
import type { Decisions } from '../decisions';
import { isFigure } from '../lines/figures';
import { NO_VALUE } from '../numbers/no-value';
import { shareOf } from '../sample';
import { choiceOf } from '../spell-settings';
import type { Settings, StoreHints } from '../types';
import { headingTest, type Top } from './find-header';

const ROWS_SEEN = 20;

const textsOf = (table: Table, row: number, width = 0): string[] => table.texts(row, width).map(cleanText);

/** For each column, the name above it in the upper row. A name reaches over the blanks to its right that have one below. */
function groupsOf(upper: string[], lower: string[]): string[] {
  let group = '';
  return upper.map((name, column) => {
    const reaches = lower[column] !== '' && lower[column - 1] !== '' && lower[column - 1] !== group;
    group = name || (reaches ? group : '');
    return group;
  });
}

function joinRows(table: Table, top: number): string[] {
  const width = Math.max(table.width(top), table.width(top + 1));
  const [upper, lower] = [top, top + 1].map((row) => textsOf(table, row, width));
  const groups = groupsOf(upper, lower);
  const isField = (name: string): boolean =>
    headingOf(name) !== undefined && lower.indexOf(name) === lower.lastIndexOf(name);
  // `Item` above `id` and `name` adds nothing.
  return lower.map((name, column) =>
    isField(name) || name === groups[column] ? name : `${groups[column]} ${name}`.trim(),
  );
}

/** The names that a header of one row or two would give, if it began on this row. */
export function namesAt(table: Table, row: number, headerRows: number): string[] {
  return headerRows === 2 ? joinRows(table, row) : textsOf(table, row);
}

/** See `Settings.renamed`. Either side may hold a `=` too. */
export function withRenamed(names: string[], renamed: readonly string[] = []): string[] {
  return renamed.reduce((current, pair) => {
    const keys = current.map(caselessKey);
    for (const { index } of pair.matchAll(/=/g)) {
      const [header, name] = [pair.slice(0, index), pair.slice(index + 1)].map(cleanText);
      const column = header && name ? keys.indexOf(caselessKey(header)) : -1;
      if (column >= 0 && !keys.includes(caselessKey(name))) return current.with(column, name);
    }
    return current;
  }, names);
}

/** The columns in which a name of the upper row is split by the lower one, above numbers. */
function splitColumns(table: Table, top: number): number[] {
  const width = Math.max(table.width(top), table.width(top + 1));
  const [upper, lower] = [top, top + 1].map((row) => textsOf(table, row, width));
  const groups = groupsOf(upper, lower);
  const below = Array.from({ length: Math.min(ROWS_SEEN, table.length - top - 2) }, (_, at) => top + 2 + at);
  const isName = (text: string): boolean =>
    text !== '' && !NO_VALUE.test(text) && (!isFigure(text) || /^(?:19|20)\d\d$/.test(text));
  const named = [...lower.keys()].filter((column) => {
    const cells = below.map((row) => table.cell(row, column)).filter((cell) => cell !== '');
    return groups[column] !== '' && isName(lower[column]) && shareOf(cells, isFigure) > 0.5;
  });
  return named.filter((column) =>
    named.some((other) => other !== column && groups[other] === groups[column]),
  );
}

/** The upper row of a header of two, if the header that was found is one of them. */
function upperRow(table: Table, header: number, isKnown: (name: string) => boolean): number | undefined {
  const own = textsOf(table, header);
  const next = header + 1 < table.length ? textsOf(table, header + 1) : [];
  const split = next.length > 0 ? splitColumns(table, header) : [];
  const isNote = (text: string): boolean => COLUMN_NOTE.test(text) || isCommonUnit(text);
  const areNames =
    split.some((column) => !isNote(next[column])) && (!next[0] || next[0] === own[0] || !own[0]);
  if (split.length > 0 && areNames) return header;

  const above = header - 1;
  if (above < 0 || table.followsBlank(header) || nonDataKind(table.text(above, 0))) return undefined;
  const columns = splitColumns(table, above);
  const keys = columns.map((column) => caselessKey(own[column]));
  // A title stands in the first column, and says nothing about those to its right.
  const isTitle = table.width(above) === 1;
  const needsGroups = new Set(keys).size < keys.length || !columns.some((column) => isKnown(own[column]));
  return columns.length > 0 && needsGroups && !isTitle ? above : undefined;
}

/** A data tool may write its row numbers in a first column that the header has no cell for. */
function lacksIndex(table: Table, header: number): boolean {
  const rows = Array.from(
    { length: Math.min(ROWS_SEEN, table.length - header - 1) },
    (_, at) => header + 1 + at,
  );
  const fits = (row: number, at: number): boolean =>
    table.writtenWidth(row) === table.writtenWidth(header) + 1 && table.text(row, 0) === String(at + 1);
  return (
    rows.length > 1 &&
    rows.every(fits) &&
    rows.some((row) => table.width(row) > table.width(header)) &&
    table.isAllQuoted(header)
  );
}

/** The columns' names, from a header of one row or two, and where that header stands. */
export function headerNames(
  table: Table,
  found: Top,
  settings: Settings,
  hints: StoreHints,
  decisions: Decisions,
): { top: Top; names: string[] } {
  const { header } = found;
  if (header < 0) return { top: found, names: [] };
  const isChosen = settings.headerRows !== undefined || settings.headerLine !== undefined;
  if (settings.headerRows === 2 && header + 1 === table.length)
    throw new Refusal(
      'unknownHeaderLine',
      `The header can't have two rows: line ${table.lines[header]} is the last.`,
    );
  const chosen = settings.headerRows === 2 ? header : undefined;
  const upper = isChosen ? chosen : upperRow(table, header, headingTest(settings, hints));
  if (upper !== undefined) {
    const names = joinRows(table, upper);
    const lines = [table.lines[upper], table.lines[upper + 1]];
    if (!isChosen)
      decisions.tell(
        'header',
        `Lines ${lines.join(' and ')} are one header, which gives names such as ${quoted(names[splitColumns(table, upper)[0]])}.`,
        lines.map((line) => choiceOf(`Only line ${line} is the header`, { headerLine: line, headerRows: 1 })),
      );
    return { top: { header: upper, body: upper + 2 }, names };
  }
  const names = textsOf(table, header);
  const uncommented = names[0].replace(/^#+\s*/, '');
  if (uncommented && isHeading(uncommented)) names[0] = uncommented;
  return { top: found, names: lacksIndex(table, header) ? ['', ...names] : names };
}
