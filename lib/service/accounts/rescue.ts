import { randomBytes } from 'node:crypto';
import { setRescue, takeRescue } from '../../store/settings/accounts';
import type { Store } from '../../store/store';
import { type Caller, write } from '../access';
import { validate } from '../validate';
import { hashOfToken } from './tokens';
import { changeUser, email, users } from './users';

export const RESCUE_MINUTES = 15;

/** Makes an admin of a user, or of a new one. Returns a token that signs them in once. */
export async function rescueAdmin(caller: Caller, given: string): Promise<string> {
  const address = validate(email, given, 'user');
  const action = (await users(caller)).some((user) => user.email === address) ? 'role' : 'add';
  const { id } = await changeUser(caller, { action, email: address, role: 'admin' });
  const token = randomBytes(32).toString('base64url');
  const expires = new Date(Date.now() + RESCUE_MINUTES * 60_000);
  await write(caller, 'admin', (tx) => setRescue(tx, id, hashOfToken(token), expires));
  return token;
}

/** Uses a token up, and returns the id of the user whom it signs in. */
export function redeemRescue(store: Store, token: string): Promise<string | undefined> {
  return store.write((tx) => takeRescue(tx, hashOfToken(token)));
}
