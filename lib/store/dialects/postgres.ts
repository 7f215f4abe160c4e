import { Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import type { Schema } from '../schema';
import { type Dialect, Store } from '../store';

/** Any number would do, as long as every instance takes the same. */
const WRITE_LOCK = 7_411_777_233;

const dialect: Dialect = {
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
    if (mode === 'read') return;
    // An instance that hangs mid-commit loses the lock, rather than keep it until TCP gives up hours later.
    await sql`select set_config('idle_in_transaction_session_timeout', '4min', true), set_config('lock_timeout', '5min', true)`.execute(
      db,
    );
    await sql`select pg_advisory_xact_lock(${WRITE_LOCK})`.execute(db);
  },
  // Dropping an index would lock readers out here.
  bulk: (_, write) => write(),
};

export function openPostgres(url: string): Store {
  const pool = new pg.Pool({
    connectionString: url,
    application_name: 'tallytree',
    max: 10,
    // One stays open however long it is idle. On a full disk PostgreSQL may refuse a new one, even for reading.
    min: 1,
    connectionTimeoutMillis: 30_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 30_000,
  });
  // A cut connection fails its query, and the pool makes a new one. Unheard, the event would end the process.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return new Store(new Kysely<Schema>({ dialect: new PostgresDialect({ pool }) }), dialect);
}
