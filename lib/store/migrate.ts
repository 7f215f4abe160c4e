import { sql } from 'kysely';
import { Refusal } from '../base/refusal';
import { firstFormat } from './migrations/001-first-format';
import { attributesFormat } from './migrations/002-attributes';
import type { Dialect, Store, Tx } from './store';

/** The statements that lead to each format version. A released entry never changes: add one. */
const MIGRATIONS: readonly ((dialect: Dialect) => string[])[] = [firstFormat, attributesFormat];

const FORMAT_VERSION = MIGRATIONS.length;

async function storedVersion({ db, dialect }: Tx): Promise<number> {
  const marker =
    dialect.name === 'sqlite'
      ? sql`select 1 from sqlite_schema where name = 'schema_version'`
      : sql`select 1 from pg_tables where tablename = 'schema_version' and schemaname = current_schema()`;
  if ((await marker.execute(db)).rows.length === 0) return 0;
  const { version } = await db.selectFrom('schema_version').select('version').executeTakeFirstOrThrow();
  if (version <= FORMAT_VERSION) return version;
  throw new Refusal(
    'newerStore',
    `The store has format version ${version}, and this Tallytree reads up to ${FORMAT_VERSION}. Nothing was changed. Use a newer Tallytree.`,
  );
}

/** Kysely's migrator neither locks nor uses a transaction on SQLite, so two starting processes would race. */
export async function migrate(store: Store): Promise<void> {
  const found = await store.read(storedVersion);
  // Only now: it rewrites the file's header, and a newer store must stay untouched.
  if (store.dialect.name === 'sqlite') await sql`pragma journal_mode = wal`.execute(store.db);
  if (found === FORMAT_VERSION) return;
  await store.write(async (tx) => {
    // Another process may have been first to the lock.
    const version = await storedVersion(tx);
    if (version === 0) {
      await sql`create table schema_version (version integer not null)`.execute(tx.db);
      await tx.db.insertInto('schema_version').values({ version }).execute();
    }
    for (const migration of MIGRATIONS.slice(version)) {
      for (const statement of migration(tx.dialect)) await sql.raw(statement).execute(tx.db);
    }
    await tx.db.updateTable('schema_version').set({ version: FORMAT_VERSION }).execute();
  });
}
