import { LRUCache } from 'lru-cache';
import { type ChangeView, viewChanges, withNames } from '../../core/change-view';
import type { CategoryIds } from '../../core/object-page';
import type { Preview } from '../../core/preview';
import { changesToShow, type PreviewChunk } from '../../core/preview-chunks';
import type { Prepared } from '../../core/review/mends';
import type { LazyList } from '../../core/review/review';
import type { ChangeItem } from '../views';

function categoryIdsOf({ categories: { ids, numbers } }: Preview): CategoryIds {
  const categoryIds: (string | null)[] = [null];
  numbers.forEach((number, at) => {
    if (number > 0) categoryIds[number] = ids[at];
  });
  return categoryIds;
}

/** Gives the changes in one of the preview's chunks. */
function chunkReader(preview: Preview): (chunk: PreviewChunk) => ChangeView[] {
  const categoryIds = categoryIdsOf(preview);
  return (chunk) => [...viewChanges(changesToShow(chunk, categoryIds), preview.measures)];
}

export function categoryNames({ categories: { ids, names } }: Preview): Map<string, string> {
  const byId = new Map<string, string>();
  for (let at = 0; at < ids.length; at++) byId.set(ids[at], names[at]);
  return byId;
}

/** A preview's changes, unpacked a chunk at a time as they are asked for. */
export function changeList(preview: Preview): LazyList<ChangeView> {
  let length = 0;
  const ends = preview.chunks.map(({ size }) => {
    length += size;
    return length;
  });
  const viewsIn = chunkReader(preview);
  const opened = new LRUCache<number, ChangeView[]>({
    max: 8,
    memoMethod: (at) => viewsIn(preview.chunks[at]),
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

/** Adds the names of a change's categories, and the line that asks for it. */
export function changeDresser(
  names: Map<string, string>,
  prepared?: Prepared,
): (view: ChangeView) => ChangeItem {
  const entity = prepared?.rows.kind === 'categories' ? 'category' : 'object';
  return (view) => {
    const row = view.entity === entity ? prepared?.gathered.reverse.get(view.id) : undefined;
    return {
      ...withNames(view, (id) => names.get(id)),
      line: row === undefined ? undefined : prepared?.rows.lines[row],
    };
  };
}

const MOST_DIFFERENCES = 5;
const CHUNKS_COMPARED = 5;

/** Some of the ids whose change is not the same in two previews of one batch. */
export function differences(old: Preview, fresh: Preview): string[] {
  const first = old.chunks.findIndex((chunk, at) => chunk.body !== fresh.chunks[at]?.body);
  const from = first < 0 ? old.chunks.length : first;
  const changesFrom = (preview: Preview, count: number): Map<string, string> =>
    new Map(
      preview.chunks
        .slice(from, from + count)
        .flatMap(chunkReader(preview))
        .map(({ id, action, fields }) => [id, JSON.stringify([action, fields])]),
    );
  // The other side reaches further, since a change that came or went shifts all those after it.
  const missing = (one: Preview, other: Preview): string[] => {
    const known = changesFrom(other, CHUNKS_COMPARED * 2);
    return [...changesFrom(one, CHUNKS_COMPARED)].flatMap(([id, change]) =>
      known.get(id) === change ? [] : id,
    );
  };
  return [...new Set([...missing(old, fresh), ...missing(fresh, old)])].slice(0, MOST_DIFFERENCES);
}
