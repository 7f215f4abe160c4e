import { sql } from 'kysely';
import type { Store, Tx } from '../store';

/** A consistent copy of a SQLite store, taken as one snapshot while others read and write. */
export async function copySqliteInto(store: Store, file: string): Promise<void> {
  await sql`vacuum into ${file}`.execute(store.db);
}

/** What SQLite finds wrong with its own file. PostgreSQL holds its constraints itself. */
export async function fileFaults({ db, dialect }: Tx): Promise<string[]> {
  if (dialect.name !== 'sqlite') return [];
  const pages = await sql<{ integrity_check: string }>`pragma integrity_check`.execute(db);
  const keys = await sql<{ table: string; rowid: number }>`pragma foreign_key_check`.execute(db);
  return [
    ...pages.rows.map((row) => row.integrity_check).filter((answer) => answer !== 'ok'),
    ...keys.rows.map(({ table, rowid }) => `Row ${rowid} of ${table} refers to a row that is not there.`),
  ];
}

export async function ping(store: Store): Promise<void> {
  await store.db.selectFrom('meta').select('revision').executeTakeFirstOrThrow();
}
