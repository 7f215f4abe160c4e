import { randomUUID } from 'node:crypto';
import type { Tx } from './store';

export type UserRow = { id: string; name: string; email: string; role: string };
export type TokenRow = { id: string; name: string; role: string; createdAt: string };

export function listUsers({ db }: Tx): Promise<UserRow[]> {
  return db
    .selectFrom('user')
    .select(['id', 'name', 'email', 'role'])
    .orderBy('createdAt')
    .orderBy('id')
    .execute();
}

/** The two rows that better-auth's own sign-up would write. */
export async function insertUser(
  { db, dialect }: Tx,
  user: Omit<UserRow, 'id'>,
  passwordHash: string,
): Promise<void> {
  const id = randomUUID();
  const now = new Date().toISOString();
  const moments = { createdAt: now, updatedAt: now };
  await db
    .insertInto('user')
    .values({ ...user, id, emailVerified: dialect.name === 'sqlite' ? 1 : true, ...moments })
    .execute();
  await db
    .insertInto('account')
    .values({
      id: randomUUID(),
      accountId: id,
      providerId: 'credential',
      userId: id,
      password: passwordHash,
      ...moments,
    })
    .execute();
}

export async function updateRole({ db }: Tx, id: string, role: string): Promise<void> {
  await db
    .updateTable('user')
    .set({ role, updatedAt: new Date().toISOString() })
    .where('id', '=', id)
    .execute();
}

/** Signs the user out everywhere, too. */
export async function updatePassword({ db }: Tx, id: string, passwordHash: string): Promise<void> {
  await db
    .updateTable('account')
    .set({ password: passwordHash, updatedAt: new Date().toISOString() })
    .where('userId', '=', id)
    .execute();
  await db.deleteFrom('session').where('userId', '=', id).execute();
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
