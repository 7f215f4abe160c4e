import { MAX_DECIMALS } from '../../base/limits';
import { counted, quoted } from '../../base/wording';
import { type Cell, cellText } from '../../formats/cell';
import type { CellEdit, Table } from '../../formats/table';
import { splitCells } from '../../formats/text/split-cells';
import type { Recipe } from './recipe';
import { namesCategories, type RowFields, RowReader } from './row-reader';
import type { Rows } from './rows';
import { CategoryFinder, type KnownCategories, type Step } from './trees/category-finder';
import { codeParents } from './trees/code-parents';
import { depthAt } from './trees/depths';
import { splitIdsFromPaths } from './trees/id-and-path';
import { managerIds } from './trees/own-tree';
import { placeByDepth } from './trees/place-by-depth';
import { placeCategories } from './trees/place-categories';
import { withHeadings } from './with-headings';

const NONE: never[] = [];

/** A row that is taken for no data may be about a record all the same, and may state the file's total. */
function notePassedOver(
  rows: Rows,
  { id, values }: RowFields,
  cells: Cell[],
  line: number,
  recipe: Recipe,
): void {
  if (line === recipe.totalLine) rows.stated = { line, values };
  if (recipe.id && 'prefix' in recipe.id) return;
  const { place } = recipe;
  const own = recipe.id ? id : place && 'column' in place ? cellText(cells[place.column] ?? '') : '';
  for (const text of new Set([own, cellText(cells[0] ?? '')]))
    rows.mentioned.push(text, text.replace(/^#+\s*/, ''));
}

/** Every data row of a table, by a recipe. `edits` are the cells that the user rewrote. */
export async function readRows(
  asParsed: Table,
  recipe: Recipe,
  known: KnownCategories,
  edits: readonly CellEdit[] = [],
): Promise<{ rows: Rows; notices: string[] }> {
  const { sheet, delimiter } = recipe;
  const cells = sheet !== undefined && delimiter ? splitCells(asParsed, delimiter) : asParsed;
  const split = recipe.isIdAndPath ? splitIdsFromPaths(cells) : cells;
  const table = (recipe.headings ? withHeadings(split, recipe.headings) : split).withEdits(edits);
  const finder = namesCategories(recipe)
    ? new CategoryFinder(await known.categories(), known.keyOf)
    : undefined;
  const reader = new RowReader(recipe, finder);
  // Apart, so that no label is filled down from a row that is passed over.
  const aside = new RowReader({ ...recipe, place: undefined });
  const notData = new Set([recipe.headerLine, ...recipe.passedOver].map((line) => table.rowAt(line)));
  notData.delete(-1);
  // At their full length, since lists that grow to a million keep the garbage collector busy.
  const column = <T>(): T[] => new Array(table.length - notData.size);
  const rows: Rows = {
    kind: recipe.kind,
    lines: column(),
    ids: column(),
    ...(recipe.name !== undefined && { names: column() }),
    ...(recipe.place && { categories: column() }),
    measures: [...recipe.measures, ...recipe.products].map(
      ({ name, shownUnit, decimals, setsUnit, isRolledUp }) => ({
        name,
        unit: shownUnit,
        decimals,
        setsUnit,
        isRolledUp,
        values: column(),
      }),
    ),
    attributes: recipe.attributes.map(({ name, isPicture }) => ({ name, isPicture, values: column() })),
    createsCategories: recipe.createsCategories,
    addsUp: recipe.addsUp,
    replaces: recipe.replaces,
    faults: new Map(),
    unresolved: new Map(),
    implied: 0,
    mentioned: [],
    isCutOff: recipe.cutOffLine === undefined ? undefined : true,
  };
  const { lines, ids, names, categories, measures, attributes } = rows;
  const levels: Step[][] = [];
  const rounded = measures.map(() => ({ count: 0, firstLine: 0 }));
  const { place } = recipe;
  const depths: number[] = [];

  for (let at = 0, next = 0; at < table.length; at++) {
    const line = table.lines[at];
    if (notData.has(at)) {
      if (line !== recipe.headerLine)
        notePassedOver(rows, aside.read(table.cells(at), line), table.cells(at), line, recipe);
      continue;
    }
    const row = reader.read(table.cells(at), line);
    const own = next++;
    if (row.fault) rows.faults.set(own, row.fault);
    if (row.unresolved) rows.unresolved.set(own, row.unresolved);
    if (row.hasPlaceholder) rows.hasPlaceholders = true;
    lines[own] = line;
    ids[own] = row.id;
    if (names) names[own] = row.name;
    if (categories) categories[own] = row.place;
    for (let measure = 0; measure < measures.length; measure++)
      measures[measure].values[own] = row.values[measure];
    for (let attribute = 0; row.texts && attribute < attributes.length; attribute++)
      attributes[attribute].values[own] = row.texts[attribute];
    if (row.levels && recipe.kind === 'categories') levels.push(row.levels);
    if (place?.by === 'depth') depths.push(depthAt(table, at, place));
    for (const [measure, fine] of row.rounded ?? NONE) {
      if (rounded[measure].count++ === 0) rounded[measure].firstLine = line;
      if (recipe.addsUp)
        measures[measure].unrounded = (measures[measure].unrounded ?? new Map()).set(own, fine);
    }
  }
  if (place?.by === 'depth') await placeByDepth(rows, depths, recipe, known);
  if (place?.by === 'code')
    rows.categories = codeParents(
      ids,
      place.cut,
      known.keyOf,
      (await known.categories()).map(({ id }) => id),
    );
  if (place?.by === 'manager') rows.categories = managerIds(rows, known.keyOf);
  if (recipe.kind === 'objects' && ['code', 'manager', 'depth'].includes(place?.by ?? ''))
    rows.isOwnTree = true;
  if (recipe.kind !== 'categories' && place?.by === 'levels') rows.hasLevels = true;
  if (recipe.kind === 'categories') await placeCategories(rows, levels, recipe, known);

  const notices = rounded.flatMap(({ count, firstLine }, measure) =>
    count > 0
      ? `Rounded to ${MAX_DECIMALS} decimals${recipe.addsUp ? ', once added up' : ''}: ${counted(count, 'value')} in the column ${quoted(measures[measure].name)}, first on line ${firstLine}.`
      : [],
  );
  return { rows, notices };
}
