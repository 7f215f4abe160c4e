import type { Place, Recipe } from '../core/rows/recipe';
import { headingOf } from './columns/headings';
import { type Detection, levelRef, realColumns, refOf, treeColumns, usedColumns } from './columns/mapping';
import { sampleOf } from './layout/layout';
import { givenOnce } from './trees/given-once';
import type { Settings } from './types';

/** For each level, its column, or that of its codes and that of its names. */
export function levelColumns({ levels, codes }: Detection['mapping']): number[][] {
  return levels.map((column, level) => [codes[level] ?? [], column].flat());
}

/** Left out where a named kind would decide the same. */
function fillDownOf({ layout, mapping, settings }: Detection, place?: Place): boolean | undefined {
  if (!place || mapping.kind === 'categories') return place?.by === 'levels' ? settings.fillDown : undefined;
  if ('fillsDown' in place && place.fillsDown) return place.by !== 'levels' || place.skipsBlanks;
  const isOutline = place.by === 'levels' && place.skipsBlanks && !settings.createCategories;
  return isOutline || givenOnce(layout, treeColumns(mapping)[0]) ? false : undefined;
}

/** The settings that read the file by this recipe with its kind named, and so with none of a sheet's guesses. */
export function pinnedSettings(detection: Detection, recipe: Recipe): Settings {
  const { layout, mapping, settings } = detection;
  const refs = (columns: readonly { column: number }[]) => columns.map(({ column }) => refOf(layout, column));
  const { kind, encoding, delimiter, sheet, headerLine, place, measures, products } = recipe;
  const used = usedColumns({ ...mapping, ignored: [] });
  const mayBeTaken = (column: number): boolean =>
    mapping.ignored.includes(column) ||
    headingOf(layout.headers[column]) !== undefined ||
    sampleOf(layout, column).length > 0;
  // A list that is to have no column of names would get one.
  const takesOthers = kind === 'objects' || (kind === 'categories' && settings.map?.name === null);
  const ignored = realColumns(layout).filter(
    (column) => !used.has(column) && (takesOthers ? mayBeTaken(column) : mapping.ignored.includes(column)),
  );
  const marks = new Set([...measures, ...products.flatMap(({ factors }) => factors)].map(({ mark }) => mark));
  const all: Settings = {
    kind,
    encoding,
    delimiter: delimiter === '' ? 'none' : delimiter,
    sheet,
    headerLine,
    headerRows: layout.headerRows === 2 ? 2 : undefined,
    renamed: settings.renamed,
    keepLines: settings.keepLines,
    skipLines: settings.skipLines,
    asWritten: settings.asWritten || undefined,
    credit: settings.credit ?? measures.find(({ sides }) => sides)?.sides?.credit,
    decimal: marks.size === 1 && layout.problemsAt === undefined ? [...marks][0] : undefined,
    map: Object.fromEntries(
      Object.entries(mapping.fields).map(([field, column]) => [field, refOf(layout, column)]),
    ),
    noIds: (kind === 'objects' && settings.noIds) || undefined,
    levels: levelColumns(mapping).map((columns) => levelRef(layout, columns)),
    fillDown: fillDownOf(detection, place),
    rootMarker: recipe.rootMarker,
    measures: refs(measures),
    placeholders: recipe.placeholders,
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
