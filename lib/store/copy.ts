import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import type { Schema } from './schema';
import type { Tx } from './store';

/** Each table that holds data, after those it refers to, with its key. Sessions stay behind: people sign in again. */
const TABLES = {
  meta: ['revision'],
  measures: ['slot'],
  categories: ['seq'],
  objects: ['seq'],
  totals: ['category'],
  object_words: ['word', 'seq'],
  category_words: ['word', 'seq'],
  word_counts: ['word'],
  imports: ['id'],
  import_chunks: ['import_id', 'start'],
  tokens: ['id'],
  user: ['id'],
  account: ['id'],
} satisfies Partial<Record<keyof Schema, string[]>>;
type Table = keyof typeof TABLES;

export const COPIED_TABLES = Object.keys(TABLES) as Table[];

type Row = Record<string, unknown>;

async function* pagesOf({ db }: Tx, table: Table): AsyncGenerator<Row[]> {
  const key = sql.join(TABLES[table].map((column) => sql.id(column)));
  const size = table === 'import_chunks' ? 50 : 10_000;
  for (let last: Row | undefined; ; ) {
    const range = last
      ? sql`(${key}) > (${sql.join(TABLES[table].map((column) => last?.[column]))})`
      : sql`true`;
    const { rows } =
      await sql<Row>`select * from ${sql.table(table)} where ${range} order by ${key} limit ${size}`.execute(
        db,
      );
    if (rows.length === 0) return;
    yield rows;
    last = rows[rows.length - 1];
  }
}

/** A table's row count and a hash of its contents, equal on both databases and in any order. */
export async function fingerprint(tx: Tx, table: Table): Promise<{ rows: number; hash: bigint }> {
  const result = { rows: 0, hash: 0n };
  for await (const page of pagesOf(tx, table)) {
    for (const row of page) {
      const cells = JSON.stringify(
        Object.values(row).map((cell) => (typeof cell === 'boolean' ? Number(cell) : cell)),
      );
      result.hash += createHash('sha256').update(cells).digest().readBigUInt64LE();
    }
    result.rows += page.length;
  }
  return result;
}

/** Copies every table into a PostgreSQL store that has only its `meta` row. */
export async function copyTables(from: Tx, to: Tx): Promise<void> {
  await to.db.deleteFrom('meta').execute();
  for (const table of COPIED_TABLES) {
    const target = sql.table(table);
    for await (const page of pagesOf(from, table)) {
      await sql`insert into ${target} select * from json_populate_recordset(null::${target}, ${JSON.stringify(page)})`.execute(
        to.db,
      );
    }
    await sql`analyze ${target}`.execute(to.db);
  }
}
