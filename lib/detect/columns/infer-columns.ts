import { quoted } from '../../base/wording';
import { labelOf } from '../../core/rows/recipe';
import { CategoryFinder } from '../../core/rows/trees/category-finder';
import { hasSureSeparator } from '../../core/rows/trees/paths';
import { HEADINGS_COLUMN } from '../../core/rows/with-headings';
import { type Layout, sampleOf } from '../layout/layout';
import { probe, shareOf } from '../sample';
import { namesAmount } from '../sheet/headers/hints';
import type { StoreHints } from '../types';
import { headingOf, squashed } from './headings';
import {
  type Detection,
  describeColumn,
  mapChoice,
  mapsPlace,
  realColumns,
  treeColumns,
  usedColumns,
} from './mapping';
import { columnsNamed, type Purpose } from './match-headers';

/** The share of a column's cells that are stored objects, and stored categories. */
export async function storedShares(layout: Layout, column: number, hints: StoreHints) {
  const texts = sampleOf(layout, column, 100);
  const stored = await probe(hints, texts);
  return { objects: shareOf(texts, stored.isObject), categories: shareOf(texts, stored.isCategory) };
}

/** Where the header is in words that we don't know, the one column of stored ids shows what it is. */
async function inferAssignments(
  { layout, mapping, hints, decisions }: Detection,
  open: Purpose[],
): Promise<void> {
  const { fields } = mapping;
  const lacksPlace = !mapsPlace(mapping);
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

/**
 * An unused column of stored categories' ids says where the records go, whatever it is called. It is only offered
 * where it would move stored records, since a guess must not take one out of its place.
 */
export async function inferStoredPlace(
  { layout, mapping, hints, decisions }: Detection,
  field: 'category' | 'parent',
): Promise<void> {
  const { fields } = mapping;
  if (hints.counts.categories === 0) return;
  const taken = new Set([
    ...usedColumns(mapping),
    ...columnsNamed(layout, [...hints.measures, ...hints.attributes]),
  ]);
  // Any column of small numbers holds ids by chance.
  const free = realColumns(layout).filter(
    (column) =>
      !taken.has(column) &&
      headingOf(layout.headers[column])?.age !== -1 &&
      sampleOf(layout, column, 20).some(
        (text) => !/^[\d.,-]{1,4}$/.test(text) && !namesAmount(layout.headers[column]),
      ),
  );
  const fitting: number[] = [];
  for (const column of free.slice(0, 12))
    if ((await storedShares(layout, column, hints)).categories >= 0.5) fitting.push(column);
  if (fitting.length === 0) return;
  const own = fields.id === undefined ? undefined : await storedShares(layout, fields.id, hints);
  const evidence = `The column ${quoted(labelOf(layout, fitting[0]))} holds the ids of stored categories`;
  if (fitting.length > 1 || own?.[field === 'parent' ? 'categories' : 'objects']) {
    decisions.offer(
      'parents',
      `${evidence}, and is not used.`,
      fitting.map((column) =>
        mapChoice(layout, `${labelOf(layout, column)} is the ${field}`, { [field]: column }),
      ),
    );
    return;
  }
  fields[field] = fitting[0];
  decisions.offer('parents', `${evidence}, and is read as the ${field}.`, [
    mapChoice(layout, 'Leave it unused', { [field]: null }),
  ]);
}

/** Headings place the rows below them, where nothing else does and they name stored categories or may create them. */
async function inferHeadings(
  { layout, mapping, settings, hints, decisions }: Detection,
  open: Purpose[],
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
  const names = shareOf(texts, (text) => finder.knows(text));
  const { categories: ids } = await storedShares(layout, column, hints);
  if (names + ids === 0 && !settings.createCategories && mapping.kind === 'objects') return false;
  const field = ids > names ? 'category' : texts.some(hasSureSeparator) ? 'categoryPath' : 'categoryName';
  if (settings.map?.[field] === null) return false;
  mapping.fields[field] = column;
  decisions.tell(
    'headings',
    'No column gives a category, so each row goes into that of the heading above it.',
    [mapChoice(layout, 'Leave the headings unused', { [field]: null })],
  );
  return mapping.kind === 'objects';
}

/** Fills from the cells what the header of a file about objects leaves open. */
export async function inferColumns(detection: Detection, open: Purpose[]): Promise<void> {
  const { layout, mapping, settings, hints, decisions } = detection;
  const { kind, fields } = mapping;
  if (layout.header < 0 || decisions.isBlocked) return;
  if (await inferHeadings(detection, open)) return;
  if (kind === 'assignments') return inferAssignments(detection, open);

  const lacksPlace = !mapsPlace(mapping);
  if (!lacksPlace || !open.includes('place') || settings.map?.category === null) return;
  const path = layout.headers.findIndex((header) => squashed(header) === 'path');
  if (settings.createCategories && path >= 0 && fields.id !== undefined && !usedColumns(mapping).has(path)) {
    fields.categoryPath = path;
    return;
  }
  const id = fields.id ?? (open.includes('id') && path >= 0 ? path : undefined);
  if (
    id === undefined ||
    shareOf(sampleOf(layout, id), (text) => /[^\d\s]\s*[>/\\.]\s*\S/.test(text)) < 0.5 ||
    (await storedShares(layout, id, hints)).categories < 0.9
  )
    return settings.auto ? undefined : inferStoredPlace(detection, 'category');
  fields.id = id;
  fields.category = id;
  decisions.tell(
    'columns',
    `The ids in ${quoted(labelOf(layout, id))} are paths of stored categories, so each object goes into the category of that id.`,
  );
}
