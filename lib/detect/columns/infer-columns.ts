import { quoted } from '../../base/wording';
import { labelOf } from '../../core/rows/recipe';
import { hasSureSeparator } from '../../core/rows/trees/paths';
import type { Decisions } from '../decisions';
import { type Layout, sampleOf } from '../layout/layout';
import { probe, shareOf } from '../sample';
import { arePaths } from '../trees/path-separator';
import type { Settings, StoreHints } from '../types';
import { headingOf, squashed } from './headings';
import { describeColumn, type Mapping, mapChoice, PLACE_FIELDS, realColumns, usedColumns } from './mapping';
import type { Purpose } from './match-headers';
import { topOf } from './place-columns';

/** The share of a column's cells that are stored objects, and stored categories. */
export async function storedShares(layout: Layout, column: number, hints: StoreHints) {
  const texts = sampleOf(layout, column, 100);
  const stored = await probe(hints, texts);
  return { objects: shareOf(texts, stored.isObject), categories: shareOf(texts, stored.isCategory) };
}

function inferTree(layout: Layout, { fields, levels }: Mapping, open: Purpose[], decisions: Decisions): void {
  const lacksPlace =
    open.includes('place') && levels.length === 0 && fields.parent === undefined && fields.path === undefined;
  const label = (column: number) => quoted(labelOf(layout, column));
  if (lacksPlace) {
    const free = realColumns(layout).filter((column) => column !== fields.id && column !== fields.name);
    const named = [fields.id, fields.name, ...free].filter((column) => column !== undefined);
    const column = named.slice(0, 12).find((one) => {
      const texts = topOf(layout, one);
      // Among names and remarks, one `>` is not enough.
      if (one !== fields.id) return shareOf(texts, (text) => text.includes(' > ')) >= 0.5;
      return arePaths(texts);
    });
    if (
      column !== undefined &&
      column === fields.id &&
      fields.name !== undefined &&
      !topOf(layout, column).some(hasSureSeparator)
    ) {
      // With names and no parents the file may only be meant to rename.
      decisions.offer(
        'idsArePaths',
        `The ids in ${label(column)} look like paths. Should they place the categories?`,
        [mapChoice(layout, 'Read the ids as paths', { id: column, path: column })],
      );
    } else if (column !== undefined) {
      fields.path = column;
      if (fields.id === column && open.includes('id')) delete fields.id;
      if (fields.name === column && open.includes('name')) delete fields.name;
    }
  }
  if (
    open.includes('id') &&
    fields.id === undefined &&
    fields.name !== undefined &&
    fields.parent !== undefined
  ) {
    fields.id = fields.name;
    decisions.tell('ids', `The file has no ids, so the names in ${label(fields.name)} serve as ids.`);
  }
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

/** Fills from the cells what the header leaves open. */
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
  if (kind === 'categories') return inferTree(layout, mapping, open, decisions);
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
