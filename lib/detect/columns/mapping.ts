import { caselessKey } from '../../base/ids';
import { Refusal } from '../../base/refusal';
import { listed, quoted } from '../../base/wording';
import { labelOf } from '../../core/rows/recipe';
import type { Kind } from '../../core/rows/rows';
import type { Decisions } from '../decisions';
import { type Layout, sampleOf } from '../layout/layout';
import { choiceOf } from '../spell-settings';
import type { Choice, ColumnRef, MappedField, Settings, StoreHints } from '../types';
import { squashed } from './headings';

export type NamedColumn = { name: string; column: number };

/** Which column, from 0, fills what. */
export type Mapping = {
  kind: Kind;
  fields: Partial<Record<MappedField, number>>;
  /** The columns of the levels' names, and for each level that has one, the column of its codes. */
  levels: number[];
  codes: (number | undefined)[];
  measures: NamedColumn[];
  attributes: NamedColumn[];
  ignored: number[];
};

/** What the later steps of detection go by. */
export type Detection = {
  layout: Layout;
  mapping: Mapping;
  settings: Settings;
  hints: StoreHints;
  decisions: Decisions;
};

/** The fields that each say where a record goes. A file needs one of them at most. */
export const PLACE_FIELDS: MappedField[] = [
  'category',
  'categoryName',
  'categoryPath',
  'parent',
  'path',
  'manager',
  'code',
  'depth',
];

export function idField(kind: Kind): MappedField {
  return kind === 'assignments' ? 'object' : 'id';
}

export function usedColumns({ fields, levels, codes, measures, attributes, ignored }: Mapping): Set<number> {
  const named = [...measures, ...attributes].map(({ column }) => column);
  return new Set([
    ...Object.values(fields),
    ...levels,
    ...codes.flatMap((code) => code ?? []),
    ...named,
    ...ignored,
  ]);
}

/** The columns that say where a record goes, from the top. */
export function treeColumns({ fields, levels, codes }: Mapping): number[] {
  return [
    ...PLACE_FIELDS.map((field) => fields[field]),
    ...levels.flatMap((column, level) => [codes[level], column]),
  ].filter((column) => column !== undefined);
}

/** The columns that have a name or hold something. */
export function realColumns(layout: Layout): number[] {
  const { headers, table, rows } = layout;
  return [...headers.keys()].filter(
    (column) => headers[column] !== '' || rows.some((row) => table.cell(row, column) !== ''),
  );
}

/** All that it takes to know which column a reference is to. */
export type Headed = Pick<Layout, 'headers' | 'header'>;

/** The column that the user means: by its header in any case, or else by its place from 1. */
export function columnOf(layout: Headed, ref: ColumnRef): number {
  const labels = layout.headers.map((_, column) => labelOf(layout, column));
  if (typeof ref === 'string')
    for (const key of [(text: string) => text, caselessKey, squashed]) {
      if (key === squashed && /^\d*$/.test(squashed(ref))) break;
      const found = [...labels.keys()].filter((column) => key(labels[column]) === key(ref));
      if (found.length === 1) return found[0];
      if (found.length > 1)
        throw new Refusal(
          'ambiguousColumn',
          `Columns ${listed(found.map((column) => column + 1))} are all called ${quoted(ref)}. Name the one you mean by its number.`,
        );
    }
  const place = Number(ref);
  if (Number.isInteger(place) && place >= 1 && place <= labels.length) return place - 1;
  const there =
    layout.header < 0
      ? `It has no header, and columns 1 to ${labels.length}`
      : `It has ${listed(labels.map(quoted), 40)}`;
  throw new Refusal('unknownColumn', `The file has no column ${quoted(String(ref))}. ${there}.`);
}

/** The columns of a reference that is one column, or two with a `mark` between them. A header may hold that mark too. */
export function columnsOf(layout: Headed, ref: ColumnRef, mark: string): number[] {
  const text = String(ref);
  const isHeader = layout.headers.some((header) => caselessKey(header) === caselessKey(text));
  let refusal: unknown;
  for (let at = isHeader ? -1 : text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
    try {
      return [text.slice(0, at), text.slice(at + 1)].map((part) => columnOf(layout, part.trim()));
    } catch (error) {
      refusal ??= error;
    }
  }
  try {
    return [columnOf(layout, ref)];
  } catch (error) {
    throw refusal ?? error;
  }
}

/** One level: the column of its names, or that of its codes and that of its names. */
export function levelRef(layout: Layout, columns: readonly number[]): ColumnRef {
  return columns.length === 1
    ? refOf(layout, columns[0])
    : columns.map((column) => refOf(layout, column)).join('+');
}

/** A column by its header where that is unique, since a remembered mapping should read well. */
export function refOf({ headers }: Layout, column: number): ColumnRef {
  const header = headers[column];
  const isUnique =
    header !== '' && headers.filter((other) => caselessKey(other) === caselessKey(header)).length === 1;
  return isUnique ? header : column + 1;
}

/** `"Team" (column 3)`, or without a header `column 3 ("C2")`. */
export function describeColumn(layout: Layout, column: number): string {
  const header = layout.headers[column];
  if (header) return `${quoted(header)} (column ${column + 1})`;
  const [example] = sampleOf(layout, column, 20);
  return example ? `column ${column + 1} (${quoted(example)})` : `column ${column + 1}`;
}

export function mapChoice(
  layout: Layout,
  label: string,
  fields: Partial<Record<MappedField, number | null>>,
): Choice {
  const entries = Object.entries(fields).map(
    ([field, column]) => [field, column === null ? null : refOf(layout, column)] as const,
  );
  return choiceOf(label, { map: Object.fromEntries(entries) });
}

export function levelsChoice(layout: Layout, columns: number[]): Choice {
  return choiceOf('Read them as levels', { levels: columns.map((column) => refOf(layout, column)) });
}

/** For text that was read as one column, where spaces may separate the cells. */
export function spacesChoice(layout: Layout): Choice[] {
  if (layout.delimiter !== '' || !sampleOf(layout, 0, 2).some((text) => text.includes(' '))) return [];
  return [choiceOf('Spaces separate the cells', { delimiter: ' ' })];
}

/** Whether any column says where a record goes. */
export function mapsPlace({ fields, levels }: Pick<Mapping, 'fields' | 'levels'>): boolean {
  return levels.length > 0 || PLACE_FIELDS.some((field) => fields[field] !== undefined);
}
