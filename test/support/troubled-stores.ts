import { join } from 'node:path';
import { sql } from 'kysely';
import { expect } from 'vitest';
import { attempt } from '@/lib/service/failure';
import { DEADLINES } from '@/lib/store/deadlines';
import { openPostgres } from '@/lib/store/dialects/postgres';
import { openSqlite } from '@/lib/store/dialects/sqlite';
import { SQLITE_FILE } from '@/lib/store/open-store';

/** An instance's store with deadlines of the test's own. It is not migrated, and the test must close it. */
export function openWith({ env, dataDir = '' }, deadlines = {}) {
  const all = { ...DEADLINES, ...deadlines };
  return env.DATABASE_URL ? openPostgres(env.DATABASE_URL, all) : openSqlite(join(dataDir, SQLITE_FILE), all);
}

/** A transaction's work that is one statement, and gives its rows. */
export const running =
  (statement) =>
  async ({ db }) =>
    (await sql.raw(statement).execute(db)).rows;

/** What the user is told of work that fails. */
export const failureIn = async (work) => (await attempt(() => work)).failure;

/** Takes the writers' lock, and keeps it in silence until `release`, which gives the failure of its commit, if any. */
export async function holdLock(store, statement = 'select 1') {
  let [taken, letGo] = [];
  const isTaken = new Promise((resolve) => {
    taken = resolve;
  });
  const written = store.write(async (tx) => {
    await running(statement)(tx);
    await new Promise((resolve) => {
      letGo = resolve;
      taken();
    });
  });
  await Promise.race([isTaken, written]);
  return {
    release() {
      letGo();
      return failureIn(written);
    },
  };
}

export const unavailable = (words) => ({ code: 'unavailable', message: expect.stringContaining(words) });
