import { LRUCache } from 'lru-cache';
import { type ChangeView, viewChanges, withNames } from '../../core/changes/change-view';
import { fromChunk } from '../../core/changes/chunks';
import type { Preview } from '../../core/review/preview';
import type { LazyList } from '../../core/review/review';
import type { Prepared } from '../../core/rows/mends';
import type { ChangeItem } from '../views';
import type { ReceivedPreview } from './receive-preview';

export function categoryNames({ categories: { ids, names } }: Preview): Map<string, string> {
  const byId = new Map<string, string>();
  for (let at = 0; at < ids.length; at++) byId.set(ids[at], names[at]);
  return byId;
}

/** A preview's changes, unpacked a chunk at a time as they are asked for. They must have arrived by then. */
export function changeList(preview: ReceivedPreview): LazyList<ChangeView> {
  let length = 0;
  const ends = preview.chunks.map(({ size }) => {
    length += size;
    return length;
  });
  const opened = new LRUCache<number, ChangeView[]>({
    max: 8,
    memoMethod(at) {
      const { entity } = preview.chunks[at];
      return viewChanges(entity, fromChunk({ entity, body: preview.bodies[at] }), preview);
    },
  });
  let at = 0;
  return {
    length,
    at(index) {
      // From the last chunk used: both scrolling and searching ask for neighbours.
      while (index >= ends[at]) at++;
      while (at > 0 && index < ends[at - 1]) at--;
      return opened.memo(at)[index - (ends[at - 1] ?? 0)];
    },
  };
}

/** A change with the names of its categories, and the line that asks for it. */
export function changeItem(view: ChangeView, names: Map<string, string>, prepared?: Prepared): ChangeItem {
  const entity = prepared?.rows.kind === 'categories' ? 'category' : 'object';
  const row = view.entity === entity ? prepared?.gathered.reverse.get(view.id) : undefined;
  return {
    ...withNames(view, (id) => names.get(id)),
    line: row === undefined ? undefined : prepared?.rows.lines[row],
    isRow: prepared && row !== undefined && row < prepared.rows.ids.length - prepared.rows.implied,
  };
}

const MOST_DIFFERENCES = 5;
const COMPARED = 5_000;

const gistOf = ({ id, action, fields }: ChangeView): string => JSON.stringify([id, action, fields]);

/** Some of the ids whose change is not the same in two previews of one batch. None if either was cut short. */
export async function differences(old: ReceivedPreview, fresh: ReceivedPreview): Promise<string[]> {
  const arrivals = await Promise.allSettled([old.arrived(), fresh.arrived()]);
  if (arrivals.some(({ status }) => status === 'rejected')) return [];
  const [oldList, freshList] = [changeList(old), changeList(fresh)];
  let first = 0;
  for (let at = 0; at < old.chunks.length && old.bodies[at] === fresh.bodies[at]; at++)
    first += old.chunks[at].size;
  // Chunks also differ in what is no part of a change, such as the name of a moved object.
  const common = Math.min(oldList.length, freshList.length);
  while (first < common && gistOf(oldList.at(first)) === gistOf(freshList.at(first))) first++;

  const following = (list: LazyList<ChangeView>, count: number): ChangeView[] =>
    Array.from({ length: Math.min(count, list.length - first) }, (_, at) => list.at(first + at));
  // The other side reaches further, since a change that came or went shifts all those after it.
  const missing = (one: LazyList<ChangeView>, other: LazyList<ChangeView>): string[] => {
    const known = new Set(following(other, 2 * COMPARED).map(gistOf));
    return following(one, COMPARED).flatMap((view) => (known.has(gistOf(view)) ? [] : view.id));
  };
  return [...new Set([...missing(oldList, freshList), ...missing(freshList, oldList)])].slice(
    0,
    MOST_DIFFERENCES,
  );
}
