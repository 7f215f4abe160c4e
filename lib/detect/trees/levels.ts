import { caselessKey } from '../../base/ids';
import { MAX_CATEGORIES } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { grouped, quoted } from '../../base/wording';
import { type Levels, labelOf, type Place } from '../../core/rows/recipe';
import type { Detection } from '../columns/mapping';
import type { Layout } from '../layout/layout';
import { givenOnce } from './given-once';

/** Checks on every row which levels' codes can be ids: each stands below one parent, and no higher level has it. */
function codesOf(
  { table, rows }: Layout,
  columns: number[],
  codes: (number | undefined)[],
): NonNullable<Levels['codes']> {
  const above = new Set<string>();
  return columns.map((column, level) => {
    const parentColumn = level > 0 ? (codes[level - 1] ?? columns[level - 1]) : undefined;
    const parents = new Map<string, string>();
    let isScoped = false;
    for (const row of rows) {
      const own = table.text(row, codes[level] ?? column);
      const parent = parentColumn === undefined ? '' : table.text(row, parentColumn);
      const known = parents.get(own);
      if (known === undefined) parents.set(own, parent);
      else if (known !== parent && own !== '') isScoped ||= caselessKey(known) !== caselessKey(parent);
    }
    const keys = [...parents.keys()].filter(Boolean).map(caselessKey);
    isScoped ||= keys.some((key) => above.has(key));
    for (const key of keys) above.add(key);
    const code = codes[level];
    return code === undefined ? null : { column: code, isScoped };
  });
}

/** Whether the top level is written out again in the next row at least as often as it is left blank. */
function repeatsLevels({ table, rows }: Layout, column: number): boolean {
  let [above, balance] = ['', 0];
  for (const row of rows) {
    const text = table.text(row, column);
    if (text === '') balance--;
    else if (text === above) balance++;
    above = text || above;
  }
  return balance >= 0;
}

/** A sheet's blank levels say nothing of the row above, unless the user says so. In a stream, there is no row above to ask. */
export function placeByLevels({ layout, mapping, settings }: Detection, isHead: boolean): Levels {
  const { levels: columns, codes } = mapping;
  const isOnce =
    settings.fillDown === undefined &&
    mapping.kind !== 'categories' &&
    givenOnce(layout, columns[0]) === 'sure';
  const sheet = {
    by: 'levels',
    columns,
    fillsDown: (settings.fillDown ?? isOnce) && !isHead,
    skipsBlanks: true,
  } as const;
  if (codes.some((code) => code !== undefined)) {
    const found = codesOf(layout, columns, codes);
    // Below a level whose codes are not ids, one code can stand under two categories that share a code.
    const first = found.findIndex((one) => one?.isScoped);
    return {
      ...sheet,
      codes: found.map((one, level) => one && { ...one, isScoped: first >= 0 && level >= first }),
    };
  }
  const isOutline =
    settings.fillDown === undefined
      ? !settings.createCategories || mapping.kind === 'categories'
      : settings.fillDown && mapping.kind === 'categories';
  const isLeftBlank = (column: number): boolean =>
    layout.rows.some((row) => layout.table.cell(row, column) === '');
  const fillsDown = settings.fillDown ?? !(isLeftBlank(columns[0]) && repeatsLevels(layout, columns[0]));
  return isOutline && !isOnce ? { by: 'levels', columns, fillsDown: fillsDown && !isHead } : sheet;
}

/** The first of these levels with which the rows would make more categories than a store can hold, or -1. */
export function levelPastLimit({ table, rows }: Layout, columns: readonly number[]): number {
  if (rows.length * columns.length <= MAX_CATEGORIES) return -1;
  const places = new Int32Array(rows.length);
  let count = 0;
  return columns.findIndex((column) => {
    const children: Map<string, number>[] = [];
    for (let at = 0; at < rows.length && count <= MAX_CATEGORIES; at++) {
      const text = table.text(rows[at], column);
      if (text === '') continue;
      children[places[at]] ??= new Map();
      const siblings = children[places[at]];
      if (!siblings.has(text)) siblings.set(text, ++count);
      places[at] = siblings.get(text) as number;
    }
    return count > MAX_CATEGORIES;
  });
}

export function refuseTooManyCategories(layout: Layout, place: Place): void {
  const columns =
    place.by === 'levels'
      ? place.columns.map((column, level) => place.codes?.[level]?.column ?? column)
      : [place.column];
  const level = place.by === 'code' || place.by === 'depth' ? -1 : levelPastLimit(layout, columns);
  if (level < 0) return;
  throw new Refusal(
    'tooManyCategories',
    `The column ${quoted(labelOf(layout, columns[level]))} would make more than the limit of ${grouped(MAX_CATEGORIES)} categories. Group by another.`,
  );
}
