import { LRUCache } from 'lru-cache';

/** Of all that questions keep of the objects in one thread. A million take 4 MB an attribute and 12 MB a measure. */
export const CACHE_BYTES = 256_000_000;

// Every key starts with a revision that the asking transaction has read, so no commit is followed by stale figures.
const cache = new LRUCache<string, object>({ maxSize: CACHE_BYTES, max: 2_000 });

export function cached<T extends object>(key: string): T | undefined {
  return cache.get(key) as T | undefined;
}

let latestRevision = '';

/** What is larger than the whole cache is not kept. Nobody asks for an earlier revision again, so its entries go. */
export function keep<T extends object>(key: string, value: T, bytes: number): T {
  const [revision] = key.split(' ', 1);
  if (revision !== latestRevision) cache.clear();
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
