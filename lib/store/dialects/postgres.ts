import { Kysely, PostgresDialect, sql } from 'kysely';
import { DEADLINES, type Deadlines } from '../deadlines';
import type { Schema } from '../schema';
import { type Dialect, Store } from '../store';
import { takeWriteLock } from './postgres-lock';
import { WatchedPool } from './postgres-pool';

const dialectWith = (deadlines: Deadlines): Dialect => ({
  name: 'postgres',
  rows(columns, rows) {
    const arrays = Object.values(columns).map(
      (type, at) => sql`${rows.map((row) => row[at])}::${sql.raw(type)}[]`,
    );
    const names = Object.keys(columns).map((name) => sql.id(name));
    return sql`select * from unnest(${sql.join(arrays)}) as given (${sql.join(names)})`;
  },
  pack: (column) => sql`json_agg(${column})::text`,
  unpack: (packed) => JSON.parse(packed),
  async begin(db, mode) {
    // Every join here takes a short list to an index. The planner would rather hash the whole table, again for each list.
    await sql`select set_config('enable_hashjoin', 'off', true), set_config('enable_mergejoin', 'off', true)`.execute(
      db,
    );
    if (mode === 'write') await takeWriteLock(db, deadlines);
  },
  // Dropping an index would lock readers out here.
  bulk: (_, write) => write(),
});

/**
 * pg checks the certificate in these modes, though psql does not. It prints a warning of many lines that it will stop
 * doing so, unless the address spells the check out.
 */
function withCheckSpeltOut(url: string): string {
  if (/[?&]uselibpqcompat=true/.test(url)) return url;
  return url.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)(?=&|$)/g, 'verify-full');
}

export function openPostgres(url: string, deadlines: Deadlines = DEADLINES): Store {
  const pool = new WatchedPool(withCheckSpeltOut(url), deadlines);
  return new Store(new Kysely<Schema>({ dialect: new PostgresDialect({ pool }) }), dialectWith(deadlines));
}
