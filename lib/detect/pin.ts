import type { Recipe } from '../core/rows/recipe';
import { headingOf } from './columns/headings';
import { type Detection, levelRef, realColumns, refOf, usedColumns } from './columns/mapping';
import { sampleOf } from './layout/layout';
import type { Settings } from './types';

/** For each level, its column, or that of its codes and that of its names. */
export function levelColumns({ levels, codes }: Detection['mapping']): number[][] {
  return levels.map((column, level) => [codes[level] ?? [], column].flat());
}

/** The settings that read the file by this recipe with its kind named, and so with none of a sheet's guesses. */
export function pinnedSettings({ layout, mapping, settings }: Detection, recipe: Recipe): Settings {
  const refs = (columns: readonly { column: number }[]) => columns.map(({ column }) => refOf(layout, column));
  const { kind, encoding, delimiter, sheet, headerLine, place, measures, products } = recipe;
  const used = usedColumns({ ...mapping, ignored: [] });
  const mayBeTaken = (column: number): boolean =>
    mapping.ignored.includes(column) ||
    headingOf(layout.headers[column]) !== undefined ||
    sampleOf(layout, column).length > 0;
  const ignored = realColumns(layout).filter(
    (column) =>
      !used.has(column) && (kind === 'objects' ? mayBeTaken(column) : mapping.ignored.includes(column)),
  );
  const marks = new Set([...measures, ...products.flatMap(({ factors }) => factors)].map(({ mark }) => mark));
  const all: Settings = {
    kind,
    encoding,
    delimiter: delimiter === '' ? 'none' : delimiter,
    sheet,
    headerLine,
    decimal: marks.size === 1 && layout.problemsAt === undefined ? [...marks][0] : undefined,
    map: Object.fromEntries(
      Object.entries(mapping.fields).map(([field, column]) => [field, refOf(layout, column)]),
    ),
    noIds: (kind === 'objects' && settings.noIds) || undefined,
    levels: levelColumns(mapping).map((columns) => levelRef(layout, columns)),
    fillDown:
      place?.by === 'levels' && place.skipsBlanks && (place.fillsDown || !settings.createCategories)
        ? place.fillsDown
        : undefined,
    rootMarker: recipe.rootMarker,
    measures: refs(measures),
    multiply: kind === 'objects' ? settings.multiply : undefined,
    units: [...measures, ...products].flatMap(({ name, shownUnit = '', setsUnit }) =>
      setsUnit ? `${name}=${shownUnit}` : [],
    ),
    attributes: refs(recipe.attributes),
    ignored: ignored.map((column) => refOf(layout, column)),
    createCategories: recipe.createsCategories || undefined,
    addUp: recipe.addsUp || undefined,
    replace: recipe.replaces,
    append: (settings.noIds && settings.append) || undefined,
  };
  return Object.fromEntries(
    Object.entries(all).filter(
      ([, value]) => value !== undefined && !(Array.isArray(value) && value.length === 0),
    ),
  );
}
