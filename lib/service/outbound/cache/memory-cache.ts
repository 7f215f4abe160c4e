import { LRUCache } from 'lru-cache';
import type { Cache } from './cache';

/** About what the objects around an entry take, which for a small one is most of it. */
const ENTRY_BYTES = 400;

export function memoryCache(maxBytes: number): Cache {
  const entries = new LRUCache<string, Uint8Array>({
    maxSize: maxBytes,
    sizeCalculation: (bytes, key) => bytes.length + key.length + ENTRY_BYTES,
  });
  return {
    get: async (key) => entries.get(key),
    // A copy, since a view would keep all of a larger buffer alive.
    set: async (key, bytes) => void entries.set(key, new Uint8Array(bytes)),
    delete: async (key) => void entries.delete(key),
  };
}
