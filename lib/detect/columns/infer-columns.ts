import { quoted } from '../../base/wording';
import { labelOf } from '../../core/rows/recipe';
import { CategoryFinder } from '../../core/rows/trees/category-finder';
import { hasSureSeparator } from '../../core/rows/trees/paths';
import { HEADINGS_COLUMN } from '../../core/rows/with-headings';
import type { Decisions } from '../decisions';
import { type Layout, sampleOf } from '../layout/layout';
import { probe, shareOf } from '../sample';
import type { Settings, StoreHints } from '../types';
import { headingOf, squashed } from './headings';
import { describeColumn, type Mapping, PLACE_FIELDS, realColumns, treeColumns, usedColumns } from './mapping';
import type { Purpose } from './match-headers';

/** The share of a column's cells that are stored objects, and stored categories. */
export async function storedShares(layout: Layout, column: number, hints: StoreHints) {
  const texts = sampleOf(layout, column, 100);
  const stored = await probe(hints, texts);
  return { objects: shareOf(texts, stored.isObject), categories: shareOf(texts, stored.isCategory) };
}

/** Where the header is in words that we don't know, the one column of stored ids shows what it is. */
async function inferAssignments(
  layout: Layout,
  mapping: Mapping,
  open: Purpose[],
  hints: StoreHints,
  decisions: Decisions,
) {
  const { fields } = mapping;
  const lacksPlace =
    mapping.levels.length === 0 && PLACE_FIELDS.every((field) => fields[field] === undefined);
  const wanted = [
    { field: 'object', stored: 'objects', isMissing: open.includes('id') && fields.object === undefined },
    { field: 'category', stored: 'categories', isMissing: open.includes('place') && lacksPlace },
  ] as const;
  for (const { field, stored, isMissing } of wanted) {
    if (!isMissing) continue;
    const used = usedColumns(mapping);
    const free = realColumns(layout).filter(
      (column) => !used.has(column) && headingOf(layout.headers[column])?.age !== -1,
    );
    const fitting: number[] = [];
    for (const column of free.slice(0, 20))
      if ((await storedShares(layout, column, hints))[stored] >= 0.5) fitting.push(column);
    // Any column of small numbers holds ids by chance.
    const isByChance =
      free.length > 2 && sampleOf(layout, fitting[0] ?? 0).every((text) => /^\d{1,4}$/.test(text));
    if (fitting.length !== 1 || isByChance) continue;
    fields[field] = fitting[0];
    decisions.tell(
      'columns',
      `The ${field} is taken from ${describeColumn(layout, fitting[0])}, which holds stored ${stored}.`,
    );
  }
}

/** Headings place the rows below them, where nothing else does and they name stored categories or may create them. */
async function inferHeadings(
  layout: Layout,
  mapping: Mapping,
  open: Purpose[],
  settings: Settings,
  hints: StoreHints,
): Promise<boolean> {
  const column = layout.headers.indexOf(HEADINGS_COLUMN);
  if (
    column < 0 ||
    !open.includes('place') ||
    treeColumns(mapping).length > 0 ||
    usedColumns(mapping).has(column)
  )
    return false;
  const finder = new CategoryFinder(await hints.categories(), hints.keyOf);
  const texts = sampleOf(layout, column, 100);
  const names = shareOf(texts, (text) => finder.named(text).length + finder.atPath(text).length > 0);
  const { categories: ids } = await storedShares(layout, column, hints);
  if (names + ids === 0 && !settings.createCategories && mapping.kind === 'objects') return false;
  mapping.fields[ids > names ? 'category' : texts.some(hasSureSeparator) ? 'categoryPath' : 'categoryName'] =
    column;
  return mapping.kind === 'objects';
}

/** Fills from the cells what the header of a file about objects leaves open. */
export async function inferColumns(
  layout: Layout,
  mapping: Mapping,
  open: Purpose[],
  settings: Settings,
  hints: StoreHints,
  decisions: Decisions,
): Promise<void> {
  const { kind, fields } = mapping;
  if (layout.header < 0 || decisions.isBlocked) return;
  if (await inferHeadings(layout, mapping, open, settings, hints)) return;
  if (kind === 'assignments') return inferAssignments(layout, mapping, open, hints, decisions);

  const lacksPlace =
    mapping.levels.length === 0 && PLACE_FIELDS.every((field) => fields[field] === undefined);
  if (!lacksPlace || !open.includes('place') || settings.map?.category === null) return;
  const path = layout.headers.findIndex((header) => squashed(header) === 'path');
  if (settings.createCategories && path >= 0 && fields.id !== undefined && !usedColumns(mapping).has(path)) {
    fields.categoryPath = path;
    return;
  }
  const id = fields.id ?? (open.includes('id') && path >= 0 ? path : undefined);
  if (id === undefined || shareOf(sampleOf(layout, id), (text) => /[^\d\s]\s*[>/\\.]\s*\S/.test(text)) < 0.5)
    return;
  if ((await storedShares(layout, id, hints)).categories < 0.9) return;
  fields.id = id;
  fields.category = id;
  decisions.tell(
    'columns',
    `The ids in ${quoted(labelOf(layout, id))} are paths of stored categories, so each object goes into the category of that id.`,
  );
}
