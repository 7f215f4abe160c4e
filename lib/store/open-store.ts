import { join, resolve } from 'node:path';
import { migrate } from './migrate';
import type { Store } from './store';

export const SQLITE_FILE = 'tallytree.sqlite';

export type Location = { folder: string } | { url: string };

export function configuredFolder(): string {
  return resolve(process.env.TALLYTREE_DATA_DIR || 'tallytree-data');
}

export function configuredLocation(): Location {
  return process.env.DATABASE_URL ? { url: process.env.DATABASE_URL } : { folder: configuredFolder() };
}

/** Opens a store, making it or bringing it up to date as needed. */
export async function openStore(location: Location = configuredLocation()): Promise<Store> {
  const store =
    'url' in location
      ? (await import('./dialects/postgres')).openPostgres(location.url)
      : (await import('./dialects/sqlite')).openSqlite(join(location.folder, SQLITE_FILE));
  try {
    await migrate(store);
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}

const SHARED = Symbol.for('tallytree.store');

/** The thread's one store, shared by every bundle that runs in it. A failed opening is tried again. */
export function sharedStore(): Promise<Store> {
  const holder = globalThis as { [SHARED]?: Promise<Store> };
  holder[SHARED] ??= openStore().catch((error: unknown) => {
    holder[SHARED] = undefined;
    throw error;
  });
  return holder[SHARED];
}
