import { type Selectable, sql } from 'kysely';
import type { Schema } from '../schema';
import type { Tx } from '../store';

/** Each table that holds data, after those it refers to, with its key. Sessions are no data: people sign in again. */
const KEYS = {
  meta: ['revision'],
  measures: ['slot'],
  attributes: ['slot'],
  categories: ['seq'],
  objects: ['seq'],
  totals: ['category'],
  object_words: ['word', 'seq'],
  category_words: ['word', 'seq'],
  word_counts: ['word'],
  imports: ['id'],
  import_chunks: ['import_id', 'start'],
  profiles: ['key'],
  webhooks: ['id'],
  tokens: ['id'],
  user: ['id'],
  account: ['id'],
} satisfies Partial<Record<keyof Schema, string[]>>;

export type DataTable = keyof typeof KEYS;

export const DATA_TABLES = Object.keys(KEYS) as DataTable[];

export type TableRow<T extends DataTable> = Selectable<Schema[T]>;

/** A table's rows just as they are stored, in the order of its key, a page at a time. */
export async function* rowPages<T extends DataTable>({ db }: Tx, table: T): AsyncGenerator<TableRow<T>[]> {
  const key = sql.join(KEYS[table].map((column) => sql.id(column)));
  const size = table === 'import_chunks' ? 25 : 10_000;
  for (let range = sql`true`; ; ) {
    const query = sql<
      Record<string, unknown>
    >`select * from ${sql.table(table)} where ${range} order by ${key} limit ${size}`;
    const { rows } = await query.execute(db);
    if (rows.length > 0) yield rows as TableRow<T>[];
    if (rows.length < size) return;
    range = sql`(${key}) > (${sql.join(KEYS[table].map((column) => rows[size - 1][column]))})`;
  }
}

export async function allRows<T extends DataTable>(tx: Tx, table: T): Promise<TableRow<T>[]> {
  const rows: TableRow<T>[] = [];
  for await (const page of rowPages(tx, table)) rows.push(...page);
  return rows;
}
