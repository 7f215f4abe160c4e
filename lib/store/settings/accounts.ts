import { randomUUID } from 'node:crypto';
import type { Tx } from '../store';

/** better-auth's name for the single sign-on provider, in its table of accounts and in the callback's path. */
export const PROVIDER_ID = 'oidc';

export type UserRow = { id: string; name: string; email: string; role: string; addedRole: string | null };
export type TokenRow = { id: string; name: string; role: string; createdAt: string };

export function listUsers({ db }: Tx): Promise<UserRow[]> {
  return db
    .selectFrom('user')
    .select(['id', 'name', 'email', 'role', 'addedRole'])
    .orderBy('createdAt')
    .orderBy('id')
    .execute();
}

function moments(): { createdAt: string; updatedAt: string } {
  const now = new Date().toISOString();
  return { createdAt: now, updatedAt: now };
}

/** Returns the new user's id. */
export async function insertUser({ db, dialect }: Tx, user: Omit<UserRow, 'id'>): Promise<string> {
  const id = randomUUID();
  await db
    .insertInto('user')
    .values({ ...user, id, emailVerified: dialect.name === 'sqlite' ? 1 : true, ...moments() })
    .execute();
  return id;
}

export async function updateUser(
  { db }: Tx,
  id: string,
  fields: Partial<Omit<UserRow, 'id'>>,
): Promise<void> {
  await db
    .updateTable('user')
    .set({ ...fields, updatedAt: new Date().toISOString() })
    .where('id', '=', id)
    .execute();
}

/** Writes the row that better-auth would. A user has one for a password, and one for the provider. */
async function replaceAccount(
  { db }: Tx,
  account: { userId: string; providerId: string; accountId: string; password?: string },
): Promise<void> {
  await db
    .deleteFrom('account')
    .where('userId', '=', account.userId)
    .where('providerId', '=', account.providerId)
    .execute();
  await db
    .insertInto('account')
    .values({ ...account, id: randomUUID(), ...moments() })
    .execute();
}

/** Signs the user out everywhere, too. */
export async function setPassword(tx: Tx, userId: string, passwordHash: string): Promise<void> {
  await replaceAccount(tx, { userId, providerId: 'credential', accountId: userId, password: passwordHash });
  await tx.db.deleteFrom('session').where('userId', '=', userId).execute();
}

/** Which account at the provider each linked user is. */
export function listLinks({ db }: Tx): Promise<{ userId: string; accountId: string }[]> {
  return db
    .selectFrom('account')
    .select(['userId', 'accountId'])
    .where('providerId', '=', PROVIDER_ID)
    .execute();
}

export function setLink(tx: Tx, userId: string, accountId: string): Promise<void> {
  return replaceAccount(tx, { userId, providerId: PROVIDER_ID, accountId });
}

/** A user's earlier rescue link ends with this. */
export async function setRescue({ db }: Tx, userId: string, hash: string, expires: Date): Promise<void> {
  await db.deleteFrom('verification').where('value', '=', userId).execute();
  await db
    .insertInto('verification')
    .values({
      id: randomUUID(),
      identifier: hash,
      value: userId,
      expiresAt: expires.toISOString(),
      ...moments(),
    })
    .execute();
}

/** Uses a rescue link up, and returns its user's id. */
export async function takeRescue({ db }: Tx, hash: string): Promise<string | undefined> {
  const taken = await db
    .deleteFrom('verification')
    .where('identifier', '=', hash)
    .where('expiresAt', '>', new Date().toISOString())
    .returning('value')
    .executeTakeFirst();
  return taken?.value;
}

export async function deleteUser({ db }: Tx, id: string): Promise<void> {
  await db.deleteFrom('user').where('id', '=', id).execute();
}

export function listTokens({ db }: Tx, hash?: string): Promise<TokenRow[]> {
  const all = db
    .selectFrom('tokens')
    .select(['id', 'name', 'role', 'created_at as createdAt'])
    .orderBy('created_at');
  return (hash === undefined ? all : all.where('hash', '=', hash)).execute();
}

export async function insertToken(
  { db }: Tx,
  token: { name: string; role: string; hash: string },
): Promise<void> {
  await db
    .insertInto('tokens')
    .values({ ...token, id: randomUUID(), created_at: new Date().toISOString() })
    .execute();
}

export async function deleteToken({ db }: Tx, id: string): Promise<void> {
  await db.deleteFrom('tokens').where('id', '=', id).execute();
}
