import { counted, quoted } from '../../base/wording';
import type { Rows } from '../../core/rows/rows';
import { isRootMark } from '../../core/rows/trees/paths';
import { storedShares } from '../columns/infer-columns';
import { type Detection, describeColumn, levelsChoice, mapChoice, realColumns } from '../columns/mapping';
import { SHAPE_ROWS, topOf } from '../columns/place-columns';
import { probe, shareOf } from '../sample';
import { choiceOf } from '../spell-settings';
import { ROOT_LIKE } from '../trees/root-marks';

/** Offers as the mark of a root a parent that is nowhere to be found, where that would mend the tree. */
export async function offerRootMarker(
  { mapping, settings, hints, decisions }: Detection,
  rows: Rows,
): Promise<void> {
  if (
    (mapping.fields.parent ?? mapping.fields.manager) === undefined ||
    !rows.categories ||
    settings.rootMarker !== undefined
  )
    return;
  const ids = new Set(rows.ids.map(hints.keyOf));
  const outside = new Map<string, number>();
  rows.categories.forEach((parent) => {
    if (parent !== '' && !ids.has(hints.keyOf(parent))) outside.set(parent, (outside.get(parent) ?? 0) + 1);
  });
  const stored = await probe(hints, [...outside.keys()]);
  const unknown = [...outside.keys()].slice(0, 1000).filter((parent) => !stored.isCategory(parent));
  const isOnlyWayUp = unknown.length === 1 && outside.size === 1 && !rows.categories.includes('');
  const marker = isOnlyWayUp ? unknown[0] : unknown.find((parent) => ROOT_LIKE.test(parent));
  if (marker === undefined) return;
  const count = counted(outside.get(marker) ?? 0, 'row');
  decisions.offer(
    'rootMarker',
    `${quoted(marker)}, the parent in ${count}, is no category. Does it mark a root?`,
    [choiceOf(`${quoted(marker)} marks a root`, { rootMarker: marker })],
  );
}

/** How well two columns do as id and parent: ids don't repeat, and parents are among them. */
async function treeFit({ layout, settings, hints }: Detection, id: number, parent: number): Promise<number> {
  const ids = new Set(topOf(layout, id).filter((text) => !isRootMark(text, settings)));
  const parents = topOf(layout, parent).filter((text) => !isRootMark(text, settings));
  const known = parents.length === 0 ? 1 : shareOf(parents, (text) => ids.has(text));
  const { categories } = await storedShares(layout, parent, hints);
  return ids.size / Math.min(layout.rows.length, SHAPE_ROWS) + Math.min(1, known + categories);
}

/** Offers another order for the columns of a headerless file, where that fits the store or the tree much better. */
export async function offerSwap(detection: Detection): Promise<void> {
  const { layout, mapping, settings, hints, decisions } = detection;
  const { kind, fields } = mapping;
  const [idName, placeName] =
    kind === 'categories'
      ? (['id', 'parent'] as const)
      : ([kind === 'objects' ? 'id' : 'object', 'category'] as const);
  const [id, place] = [fields[idName], fields[placeName]];
  if (
    layout.header >= 0 ||
    settings.map?.[placeName] !== undefined ||
    id === undefined ||
    place === undefined
  )
    return;
  const columns = realColumns(layout).slice(0, kind === 'categories' ? 3 : 4);
  const shares = new Map<number, { objects: number; categories: number }>();
  if (kind !== 'categories')
    for (const column of columns) shares.set(column, await storedShares(layout, column, hints));
  const fit = async (one: number, other: number) =>
    kind === 'categories'
      ? treeFit(detection, one, other)
      : (shares.get(one)?.objects ?? 0) + (shares.get(other)?.categories ?? 0);

  let best = { id, place, fit: (await fit(id, place)) + 0.3 };
  // No order scores more than 2.
  for (const one of best.fit < 2 ? columns : [])
    for (const other of columns) {
      const score = one === other ? 0 : await fit(one, other);
      if (score > best.fit) best = { id: one, place: other, fit: score };
    }
  if (best.id !== id || best.place !== place) {
    const left = columns.slice(0, 3).find((column) => column !== best.id && column !== best.place);
    const hasName = left !== undefined && (kind === 'categories' || (kind === 'objects' && left === place));
    const swapped = { [idName]: best.id, [placeName]: best.place, ...(hasName ? { name: left } : {}) };
    decisions.offer(
      'swappedColumns',
      `The columns look swapped: ${describeColumn(layout, best.id)} seems to hold the ${idName}, and ${describeColumn(layout, best.place)} the ${placeName}.`,
      [mapChoice(layout, 'Swap the columns', swapped)],
    );
  }
  if (
    kind === 'categories' &&
    layout.rows.length > 1 &&
    new Set(topOf(layout, id)).size * 1.5 <= Math.min(layout.rows.length, SHAPE_ROWS)
  )
    decisions.offer(
      'levels',
      'The first column repeats, as it does where each column is a level of the tree.',
      [levelsChoice(layout, realColumns(layout))],
    );
}
