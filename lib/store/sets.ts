import { type RawBuilder, sql } from 'kysely';
import { slices } from '../base/lists/slices';
import type { Schema } from './schema';
import type { ColumnTypes, SqlValue, Tx } from './store';

// Reads and writes of many rows, a statement for each slice.

/** Larger ones are slower: they outgrow the processor's cache. */
export const SLICE = 2_000;

/** Rows to write. They are made a slice at a time, so that they never all exist at once. */
export type RowSet<T> = { columns: ColumnTypes; items: Iterable<T>; row(item: T): SqlValue[] };

async function forSlices<T>(
  { db, dialect }: Tx,
  { columns, items, row }: RowSet<T>,
  statement: (given: RawBuilder<unknown>) => RawBuilder<unknown>,
): Promise<void> {
  for (const slice of slices(items, SLICE))
    await statement(dialect.rows(columns, slice.map(row))).execute(db);
}

const names = (columns: readonly string[]): RawBuilder<unknown> =>
  sql.join(columns.map((name) => sql.id(name)));

export function insertRows<T>(
  tx: Tx,
  table: keyof Schema,
  set: RowSet<T>,
  onConflict = sql``,
): Promise<void> {
  const columns = names(Object.keys(set.columns));
  return forSlices(
    tx,
    set,
    (given) => sql`insert into ${sql.table(table)} (${columns}) ${given} ${onConflict}`,
  );
}

/** The first column finds the row, and the others are set. */
export function updateRows<T>(tx: Tx, table: keyof Schema, set: RowSet<T>): Promise<void> {
  const [key, ...others] = Object.keys(set.columns).map((name) => sql.id(name));
  const assignments = sql.join(others.map((column) => sql`${column} = t.${column}`));
  const target = sql.table(table);
  return forSlices(
    tx,
    set,
    (given) => sql`update ${target} set ${assignments} from (${given}) t where ${target}.${key} = t.${key}`,
  );
}

export function deleteRows<T>(tx: Tx, table: keyof Schema, set: RowSet<T>): Promise<void> {
  const columns = names(Object.keys(set.columns));
  return forSlices(tx, set, (given) => sql`delete from ${sql.table(table)} where (${columns}) in (${given})`);
}

type Unpack<C extends ColumnTypes> = {
  <K extends keyof C & string>(name: K): (C[K] extends 'text' ? string : number)[];
  /** A column of texts as one, with a NUL between them. */
  joined(name: keyof C & string): string;
};

/** Fetches a query's rows packed, in no promised order. The result unpacks a column at each call. Text must not be null. */
export async function fetchColumns<C extends ColumnTypes>(
  { db, dialect }: Tx,
  columns: C,
  query: RawBuilder<unknown>,
): Promise<Unpack<C>> {
  const packs = Object.entries(columns).map(
    ([name, type]) => sql`${dialect.pack(sql.id(name), type)} as ${sql.id(name)}`,
  );
  const { rows } = await sql<Record<string, string | null>>`
    select count(*) as found, ${sql.join(packs)} from (${query}) fetched`.execute(db);
  const [packed] = rows;
  const isEmpty = Number(packed.found) === 0;
  return Object.assign(
    (name: keyof C & string) => (isEmpty ? [] : dialect.unpack(packed[name] ?? '', columns[name])) as never,
    { joined: (name: string) => (isEmpty ? '' : dialect.join(packed[name] ?? '')) },
  );
}
