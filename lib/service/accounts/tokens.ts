import { createHash, randomBytes } from 'node:crypto';
import * as z from 'zod';
import { notStored } from '../../base/not-stored';
import { Refusal } from '../../base/refusal';
import { ROLES, type Role } from '../../base/roles';
import { quoted } from '../../base/wording';
import { deleteToken, insertToken, listTokens, type TokenRow } from '../../store/settings/accounts';
import type { Store } from '../../store/store';
import { type Actor, type Caller, read, write } from '../access';
import { text, validate } from '../validate';

/** A token is 256 random bits, so a quick hash guards it as well as a slow one. */
export function hashOfToken(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

export function tokens(caller: Caller): Promise<TokenRow[]> {
  return read(caller, 'admin', (tx) => listTokens(tx));
}

/** Returns the token, which is not stored and can't be shown again. */
export function createToken(caller: Caller, request: { name: string; role: string }): Promise<string> {
  return write(caller, 'admin', async (tx) => {
    const { name, role } = validate(
      z.object({ name: text.trim().min(1).max(100), role: z.enum(ROLES) }),
      request,
      'token',
    );
    if ((await listTokens(tx)).some((token) => token.name === name)) {
      throw new Refusal('taken', `There is a token ${quoted(name)} already.`);
    }
    const token = `tt_${randomBytes(32).toString('base64url')}`;
    await insertToken(tx, { name, role, hash: hashOfToken(token) });
    return token;
  });
}

export function revokeToken(caller: Caller, name: string): Promise<void> {
  return write(caller, 'admin', async (tx) => {
    const token = (await listTokens(tx)).find((one) => one.name === name);
    if (!token) throw notStored('token', name);
    await deleteToken(tx, token.id);
  });
}

export async function actorOfToken(store: Store, token: string): Promise<Actor | null> {
  const [found] = await store.read((tx) => listTokens(tx, hashOfToken(token)));
  return found ? { name: `token ${found.name}`, role: found.role as Role } : null;
}
