import { userInfo } from 'node:os';
import { Refusal } from '../base/refusal';
import { covers, type Role } from '../base/roles';
import type { Store, Tx } from '../store/store';

/** `id` is that of a signed-in user. `name` is what the history shows. */
export type Actor = { id?: string; name: string; role: Role };

/** Who asks, and of which store. `null` is nobody. */
export type Caller = { store: Store; actor: Actor | null };

/** Whoever runs the command line or a server without sign-in has the store's files anyway. */
export function localActor(): Actor {
  try {
    return { name: userInfo().username, role: 'admin' };
  } catch {
    // A container's user may have no name.
    return { name: 'local', role: 'admin' };
  }
}

export function allow(actor: Actor | null, needed: Role): Actor {
  if (!actor)
    throw new Refusal('signedOut', 'You are not signed in. In a browser, reload the page to sign in.');
  if (covers(actor.role, needed)) return actor;
  throw new Refusal('forbidden', `This takes the ${needed} role, and yours is ${actor.role}.`);
}

// Every service reaches the store through these three, so none can forget the check.

export async function read<T>(caller: Caller, needed: Role, work: (tx: Tx) => Promise<T>): Promise<T> {
  allow(caller.actor, needed);
  return caller.store.read(work);
}

export async function write<T>(
  caller: Caller,
  needed: Role,
  work: (tx: Tx, actor: Actor) => Promise<T>,
): Promise<T> {
  const actor = allow(caller.actor, needed);
  return caller.store.write((tx) => work(tx, actor));
}

export function stream<T>(
  caller: Caller,
  needed: Role,
  work: (tx: Tx) => AsyncIterable<T>,
): AsyncGenerator<T> {
  allow(caller.actor, needed);
  return caller.store.stream(work);
}
