import { LRUCache } from 'lru-cache';
import { unpackChunk } from '../../core/change-log';
import { type ChangeView, viewChanges, withNames } from '../../core/change-view';
import type { Preview } from '../../core/preview';
import type { Prepared } from '../../core/review/mends';
import type { LazyList } from '../../core/review/review';
import type { ChangeItem } from '../views';

function viewsIn(chunk: Preview['chunks'][number], { measures }: Preview): ChangeView[] {
  return [...viewChanges(unpackChunk(chunk), measures)];
}

/** A preview's changes, unpacked a chunk at a time as they are asked for. */
export function changeList(preview: Preview): LazyList<ChangeView> {
  let length = 0;
  const ends = preview.chunks.map(({ size }) => {
    length += size;
    return length;
  });
  const opened = new LRUCache<number, ChangeView[]>({
    max: 8,
    memoMethod: (at) => viewsIn(preview.chunks[at], preview),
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
export function changeDresser(preview: Preview, prepared?: Prepared): (view: ChangeView) => ChangeItem {
  const names = new Map(preview.categoryNames);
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
        .flatMap((chunk) => viewsIn(chunk, preview))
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
