import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../base/refusal';
import { type Caller, localActor } from '../service/access';
import { configuredLocation, type Location, openStore, SQLITE_FILE } from '../store/open-store';

/** Opens the store for the length of one command. */
export async function withCaller<T>(
  work: (caller: Caller) => Promise<T>,
  location: Location = configuredLocation(),
): Promise<T> {
  const store = await openStore(location);
  try {
    return await work({ store, actor: localActor() });
  } finally {
    await store.close();
  }
}

/** For commands that vouch for a store: in the wrong folder they would make an empty one, and call it sound. */
export function existing(location: Location = configuredLocation()): Location {
  if ('url' in location || existsSync(join(location.folder, SQLITE_FILE))) return location;
  throw new Refusal(
    'notFound',
    `There is no store in ${location.folder}. Set TALLYTREE_DATA_DIR to its folder.`,
  );
}
