import { isAmbiguous, splitNumber } from '../../core/rows/numbers/parse-number';
import { type NumberStyle, readValue } from '../../core/rows/numbers/read-value';
import type { Levels } from '../../core/rows/recipe';
import { ownCells } from '../../core/rows/row-faults';
import type { Rows } from '../../core/rows/rows';
import type { Step } from '../../core/rows/trees/category-finder';
import { levelReader } from '../../core/rows/trees/level-paths';
import { isRootMark } from '../../core/rows/trees/paths';
import type { Cell } from '../../formats/cell';
import type { Mapping } from '../columns/mapping';
import type { Detected } from '../detect';
import type { MappedField, ReadFile } from '../types';

const FIELD_HEADERS: Partial<Record<MappedField, string>> = {
  categoryName: 'category name',
  categoryPath: 'category path',
};

/** `1,250` needs the rest of its column to be understood. `1250` and `1,2500` don't. */
function unambiguous(cell: Cell, text: string, style: NumberStyle): string {
  const number = splitNumber(text);
  if (!number || !isAmbiguous(number)) return text;
  const mark = typeof cell === 'string' ? style.mark : 'point';
  const isDecimal = number.digits.includes(mark === 'point' ? '.' : ',');
  const digits = isDecimal ? `${number.digits}0` : number.digits.replace(/[.,]/, '');
  if (text.includes(number.digits)) return text.replace(number.digits, digits);
  const value = readValue(cell, style);
  return typeof value === 'string' ? value : text;
}

/** A few rows of an outline don't show where they stand, so their ids and parents are written out. */
function withParents(
  { header, cellsAt }: ReadFile['portable'],
  { fields, kind }: Mapping,
  rows: Rows,
): ReadFile['portable'] {
  const kept = [...header.keys()].filter(
    (column) => ![fields.id, fields.name, fields.depth].includes(column),
  );
  const places = new Map(
    rows.lines.slice(0, rows.lines.length - rows.implied).map((line, row) => [line, row]),
  );
  return {
    header: [
      'id',
      kind === 'categories' ? 'parent' : 'manager',
      'name',
      ...kept.map((column) => header[column]),
    ],
    cellsAt(line) {
      const [row = -1, cells] = [places.get(line), cellsAt(line)];
      const own = [rows.ids[row], rows.categories?.[row], rows.names?.[row]].map((text) => text ?? '');
      return [...own, ...kept.map((column) => cells[column]), ...cells.slice(header.length)];
    },
  };
}

/** The table with everything spelled out that a row gets from its neighbours or from a setting. */
export function portableTable(
  { layout, mapping, settings, styles, recipe }: Detected,
  rows?: Rows,
): ReadFile['portable'] {
  const { table, headers } = layout;
  const { fields, levels, measures, attributes } = mapping;
  const header = headers.map((name, column) => {
    if (name !== '') return name;
    const field = (Object.keys(fields) as MappedField[]).find((one) => fields[one] === column);
    if (field) return FIELD_HEADERS[field] ?? field;
    if (levels.includes(column)) return `level ${levels.indexOf(column) + 1}`;
    return [...measures, ...attributes].find((one) => one.column === column)?.name ?? `unnamed ${column + 1}`;
  });
  const filled =
    recipe?.place && 'fillsDown' in recipe.place && recipe.place.fillsDown ? recipe.place : undefined;
  const place: Levels | undefined =
    filled &&
    (filled.by === 'levels'
      ? filled
      : { by: 'levels', columns: [filled.column], fillsDown: true, skipsBlanks: true });
  let paths: Map<number, Step[]> | undefined;
  const fillDown = (cells: string[], row: number, from: Levels): void => {
    const readLevels = levelReader(from);
    paths ??= new Map(layout.rows.map((one) => [one, readLevels(table.cells(one)).levels]));
    paths.get(row)?.forEach(({ name, code = '' }, level) => {
      const coded = from.codes?.[level];
      cells[from.columns[level]] = name;
      if (coded) cells[coded.column] = code;
    });
  };
  const cellsAt = (line: number): string[] => {
    const row = table.rowAt(line);
    if (row < 0) return header.map(() => '');
    const cells = ownCells(table.cells(row), layout);
    if (cells.length > header.length) return cells;
    for (const style of styles)
      cells[style.column] = unambiguous(table.cell(row, style.column), cells[style.column], style);
    if (
      fields.parent !== undefined &&
      settings.rootMarker !== undefined &&
      isRootMark(cells[fields.parent], settings)
    )
      cells[fields.parent] = '';
    // Or half of a number would import as a whole one.
    if (line === recipe?.cutOffLine) cells[cells.findLastIndex(Boolean)] += '…';
    if (place && cells[place.columns[0]] === '') fillDown(cells, row, place);
    return cells;
  };
  return recipe?.place?.by === 'depth' && rows
    ? withParents({ header, cellsAt }, mapping, rows)
    : { header, cellsAt };
}
