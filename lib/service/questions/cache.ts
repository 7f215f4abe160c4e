import { LRUCache } from 'lru-cache';

/** Of all that questions keep of the objects in one thread. A million take 8 MB an attribute and 12 MB a measure. */
export const CACHE_BYTES = 256_000_000;

// Every key holds a revision that the asking transaction has read, so no commit is followed by stale figures.
const cache = new LRUCache<string, object>({ maxSize: CACHE_BYTES, max: 2_000 });

export function cached<T extends object>(key: string): T | undefined {
  return cache.get(key) as T | undefined;
}

/** Keys start with their revision, or with this before it if a later revision has a use for the entry. */
export const LASTING = 'lasting';

const isLasting = (key: string): boolean => key.startsWith(LASTING);

function take(takes: (key: string) => boolean): object[] {
  const entries = [...cache.entries()].filter(([key]) => takes(key)).reverse();
  for (const [key] of entries) cache.delete(key);
  return entries.map(([, value]) => value);
}

/** Takes them out of the cache, the least recently used first. */
export const takeLasting = <T extends object>(): T[] => take(isLasting) as T[];

let latestRevision = '';

/** What is larger than the whole cache is not kept. Nobody asks for an earlier revision again, so its entries go. */
export function keep<T extends object>(key: string, value: T, bytes: number): T {
  const revision = key.split(' ', 2)[Number(isLasting(key))];
  if (revision !== latestRevision) take((other) => !isLasting(other));
  latestRevision = revision;
  cache.set(key, value, { size: bytes + key.length });
  return value;
}

const turns = new Map<string, Promise<unknown>>();

/** A page asks several questions at once. They take turns at reading, so that the later ones find the cache filled. */
export async function inTurn<T>(key: string, work: () => Promise<T>): Promise<T> {
  const turn = (turns.get(key) ?? Promise.resolve()).then(work, work);
  turns.set(key, turn);
  try {
    return await turn;
  } finally {
    if (turns.get(key) === turn) turns.delete(key);
  }
}
