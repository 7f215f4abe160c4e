import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler, sql } from 'kysely';
import { DEADLINES, type Deadlines } from '../deadlines';
import type { Schema } from '../schema';
import { type Dialect, Store } from '../store';
import { PooledSqliteDriver } from './sqlite-driver';
import { SqliteHandle } from './sqlite-handle';

/** In memory, a statement's own journal and lists cost a third less than in files. They follow a slice, so they are small. */
const USUAL = ['pragma cache_size = -64000', 'pragma temp_store = memory'];
/** The sorter takes its size from the cache. Small runs fit the processor's cache, and those in files sort on both cores. */
const SORTING = ['pragma cache_size = -4000', 'pragma temp_store = file'];

/** Only for speed. A connection that has opened its temporary database refuses `temp_store` within a transaction. */
async function tune(db: Kysely<Schema>, pragmas: string[]): Promise<void> {
  for (const pragma of pragmas)
    await sql
      .raw(pragma)
      .execute(db)
      .catch(() => {});
}

const dialect: Dialect = {
  name: 'sqlite',
  rows(columns, rows) {
    const picked = Object.entries(columns).map(
      ([name, type], at) => `${type === 'integers' ? 'list.value' : `line.value ->> ${at}`} as "${name}"`,
    );
    const listAt = Object.values(columns).indexOf('integers');
    const list = listAt < 0 ? '' : `cross join jsonb_each(line.value, '$[${listAt}]') list`;
    return sql`select ${sql.raw(picked.join(', '))} from jsonb_each(${JSON.stringify(rows)}) line ${sql.raw(list)} where true`;
  },
  // No stored text holds a NUL.
  pack: (column, type) =>
    type === 'text' ? sql`group_concat(${column}, char(0))` : sql`json_group_array(${column})`,
  unpack: (packed, type) => (type === 'text' ? packed.split('\0') : JSON.parse(packed)),
  join: (packed) => packed,
  // `begin immediate` has taken the lock already.
  async begin() {},
  // Building an index anew is a sort, and several times quicker than changing most of it entry by
  // entry. Readers keep the old one until the commit.
  async bulk(db, indexes, write) {
    if (indexes.length === 0) return write();
    const { rows } = await sql<{ name: string; sql: string }>`
      select name, sql from sqlite_schema where name in (${sql.join(indexes)})`.execute(db);
    for (const index of rows) await sql`drop index ${sql.id(index.name)}`.execute(db);
    await write();
    await tune(db, SORTING);
    try {
      for (const index of rows) await sql.raw(index.sql).execute(db);
    } finally {
      await tune(db, USUAL);
    }
  },
};

function connect(file: string): SqliteHandle {
  const database = new SqliteHandle(file);
  try {
    database.exec(`
      pragma synchronous = full;
      pragma foreign_keys = on;
      ${USUAL.join(';')};
      pragma threads = 2;
      pragma wal_autocheckpoint = 200000;
      pragma journal_size_limit = 64000000;
    `);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

export function openSqlite(file: string, deadlines: Deadlines = DEADLINES): Store {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  const db = new Kysely<Schema>({
    dialect: {
      createDriver: () => new PooledSqliteDriver(() => connect(file), deadlines.lockMs),
      createAdapter: () => new SqliteAdapter(),
      createQueryCompiler: () => new SqliteQueryCompiler(),
      createIntrospector: (kysely) => new SqliteIntrospector(kysely),
    },
  });
  return new Store(db, dialect);
}
