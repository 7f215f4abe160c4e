import { ID_AND_PATH, splitIdsFromPaths } from '../../core/rows/trees/id-and-path';
import { type Layout, sampleOf } from '../layout/layout';
import { isFigure } from '../lines/figures';
import { shareOf } from '../sample';
import { arePaths } from '../trees/path-separator';
import { idField, type Mapping, realColumns, usedColumns } from './mapping';
import type { Purpose } from './match-headers';

/** Enough rows to see a tree's shape, taken from the top since parents tend to stand near their children. */
export const SHAPE_ROWS = 20_000;

export function topOf({ table, rows }: Pick<Layout, 'table' | 'rows'>, column: number): string[] {
  return rows
    .slice(0, SHAPE_ROWS)
    .map((row) => table.text(row, column))
    .filter((text) => text !== '');
}

/** The layout with two columns, where its lines are such as `3237 - Pets > Live animals`. */
export function withIdsSplit(layout: Layout): Layout {
  const texts = sampleOf(layout, 0);
  if (
    layout.header >= 0 ||
    layout.headers.length !== 1 ||
    shareOf(texts, (text) => ID_AND_PATH.test(text)) < 0.8
  )
    return layout;
  // In `Sales - North > Oslo` the dash is part of a name: ids don't repeat.
  if (new Set(texts.map((text) => text.split(' ', 1)[0])).size < texts.length * 0.9) return layout;
  return { ...layout, table: splitIdsFromPaths(layout.table), headers: ['', ''], isIdAndPath: true };
}

/** Whether the columns hold a level each: no gaps, and nearly every row's parent has a row too. */
function areLevels({ table, rows }: Layout, from: number): boolean {
  const top = rows.slice(0, SHAPE_ROWS);
  const hasRoot = top.some((row) => table.width(row) === from + 1);
  if (!hasRoot) return false;
  const paths = top.map((row) => table.texts(row).slice(from));
  if (shareOf(paths, (parts) => parts.includes('')) > 0.05) return false;
  const all = new Set(paths.map((parts) => parts.join('\0')));
  const nested = paths.filter((parts) => parts.length > 1);
  if (shareOf(nested, (parts) => all.has(parts.slice(0, -1).join('\0'))) < 0.9) return false;
  // `K2,K1` and `K3,K1,Name` are an id and its parent, one of them without a name.
  const ids = new Set(from > 0 ? topOf({ table, rows }, from - 1) : []);
  return shareOf(nested, ([top]) => ids.has(top) || /^null$/i.test(top)) < 0.5;
}

/** The columns of an outline whose rows each have one text among them, at most one further right than the row above. */
function stairsFrom({ table, rows, headers }: Layout, from: number): number[] | undefined {
  const top = rows.slice(0, SHAPE_ROWS);
  const steps: number[] = [];
  for (const row of top) {
    const step = table.cells(row).findIndex((cell, column) => column >= from && cell !== '');
    if (step < from || step > (steps.at(-1) ?? from - 1) + 1 || isFigure(table.cell(row, step)))
      return undefined;
    steps.push(step);
  }
  const columns = [...new Set(steps)].sort((a, b) => a - b);
  const stem = (column: number): string => (headers[column] ?? '').replace(/\d+/, '');
  const isAlone = (row: number, at: number): boolean =>
    columns.every((column) => column === steps[at] || table.cell(row, column) === '');
  return columns.length > 1 &&
    top.length > 2 &&
    columns.every((column) => stem(column) === '' || stem(column) === stem(from)) &&
    top.every(isAlone)
    ? columns
    : undefined;
}

/** A tree with a column per level that no header names, whose rows are as ragged as they like, and its wider layout. */
export function unnamedLevels(layout: Layout): { layout: Layout; levels: number[] } | undefined {
  const [first = 0] = realColumns(layout);
  const from = layout.header < 0 ? [first, first + 1].find((column) => areLevels(layout, column)) : undefined;
  const stairs =
    from === undefined ? (stairsFrom(layout, first) ?? stairsFrom(layout, first + 1)) : undefined;
  if (from === undefined && !stairs) return undefined;
  const width = stairs
    ? Math.max(layout.headers.length, stairs[stairs.length - 1] + 1)
    : layout.rows.reduce((most, row) => Math.max(most, layout.table.width(row)), 0);
  const headers = Array.from({ length: width }, (_, column) => layout.headers[column] ?? '');
  return { layout: { ...layout, headers }, levels: stairs ?? [...headers.keys()].slice(from) };
}

function isPathColumn(layout: Layout, column: number, idColumn: number): boolean {
  if (layout.isIdAndPath) return true;
  const ids = new Set(topOf(layout, idColumn));
  const texts = topOf(layout, column);
  return shareOf(texts, (text) => ids.has(text)) < 0.5 && arePaths(texts);
}

/** Fills the open purposes of a headerless file's mapping from the order of its columns. */
export function placeColumns(layout: Layout, mapping: Mapping, open: Purpose[]): void {
  const { kind, fields } = mapping;
  const [first = 0] = realColumns(layout);
  const used = usedColumns(mapping);
  const isFree = (column: number) => column < layout.headers.length && !used.has(column);
  const fill = (purpose: Purpose, field: keyof Mapping['fields'], usual: number) => {
    if (!open.includes(purpose)) return;
    // Where the user gave a field's usual column to another, the two change places.
    const column = isFree(usual)
      ? usual
      : used.has(usual) && purpose !== 'name'
        ? [first, first + 1].find(isFree)
        : undefined;
    if (column === undefined) return;
    fields[field] = column;
    used.add(column);
  };
  if (kind === 'categories' && layout.headers.length === first + 1) {
    fill('place', 'path', first);
    return;
  }
  if (kind === 'categories' && mapping.levels.length > 0) {
    if (open.includes('id') && isFree(first)) fields.id = first;
    return;
  }
  fill('id', idField(kind), first);
  const isPath = kind === 'categories' && isFree(first + 1) && isPathColumn(layout, first + 1, first);
  fill('place', kind !== 'categories' ? 'category' : isPath ? 'path' : 'parent', first + 1);
  if (kind === 'categories') fill('name', 'name', first + 2);
}
