import { Kysely, PostgresDialect, sql } from 'kysely';
import { DEADLINES, type Deadlines } from '../deadlines';
import type { Schema } from '../schema';
import { type Dialect, Store } from '../store';
import { takeWriteLock } from './postgres-lock';
import { WatchedPool } from './postgres-pool';

/** No text here can hold a NUL, so U+0001 and U+0003 part the texts, and a text's own U+0001 is followed by U+0002. */
const join = (packed: string): string => packed.replaceAll('\x01\x03', '\0').replaceAll('\x01\x02', '\x01');

const dialectWith = (deadlines: Deadlines): Dialect => ({
  name: 'postgres',
  rows(columns, rows) {
    const arrays = Object.values(columns).map((type, at) =>
      type === 'integers'
        ? sql`${rows.map((row) => `{${row[at]}}`)}::text[]`
        : sql`${rows.map((row) => row[at])}::${sql.raw(type)}[]`,
    );
    const names = Object.keys(columns).map((name) => sql.id(name));
    const picked = Object.values(columns).map((type, at) =>
      type === 'integers' ? sql`unnest(${names[at]}::integer[]) as ${names[at]}` : names[at],
    );
    return sql`select ${sql.join(picked)} from unnest(${sql.join(arrays)}) as given (${sql.join(names)})`;
  },
  // `json_agg` would take at least a third longer.
  pack: (column, type) =>
    type === 'text'
      ? sql`string_agg(replace(${column}, chr(1), chr(1) || chr(2)), chr(1) || chr(3))`
      : sql`array_agg(${column})::text`,
  unpack: (packed, type) =>
    type === 'text'
      ? join(packed).split('\0')
      : JSON.parse(`[${packed.slice(1, -1).replaceAll('NULL', 'null')}]`),
  join,
  async begin(db, mode) {
    // Every join here takes a short list to an index. The planner would rather hash the whole table, again for each list.
    await sql`select set_config('enable_hashjoin', 'off', true), set_config('enable_mergejoin', 'off', true)`.execute(
      db,
    );
    if (mode === 'write') await takeWriteLock(db, deadlines);
  },
  // Dropping an index would lock readers out here.
  bulk: (_db, _indexes, write) => write(),
});

/** Says in pg's words what an address from a host asks of TLS. It never asks for less than pg would by itself. */
function withCheckSpeltOut(url: string): string {
  // To psql that is a full check against the usual authorities, and to pg a file's name. The last `sslmode` counts.
  const system = /(?<=[?&])sslrootcert=system(?=&|$)/;
  if (system.test(url)) return `${url.replace(system, '')}&sslmode=verify-full`;
  if (/[?&]uselibpqcompat=true/.test(url)) return url;
  // pg checks in full in these modes too, but prints a long warning that a later version will not.
  return url.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)(?=&|$)/g, 'verify-full');
}

export function openPostgres(url: string, deadlines: Deadlines = DEADLINES): Store {
  const pool = new WatchedPool(withCheckSpeltOut(url), deadlines);
  return new Store(new Kysely<Schema>({ dialect: new PostgresDialect({ pool }) }), dialectWith(deadlines));
}
