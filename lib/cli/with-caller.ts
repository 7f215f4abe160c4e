import { type Caller, localActor } from '../service/access';
import { configuredLocation, type Location, openStore } from '../store/open-store';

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
