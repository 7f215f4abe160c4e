import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import type { Tx } from '../store';
import { DATA_TABLES, type DataTable, rowPages } from './table-rows';

/** A table's row count and a hash of its contents, equal on both databases and in any order. */
export async function fingerprint(tx: Tx, table: DataTable): Promise<{ rows: number; hash: bigint }> {
  const result = { rows: 0, hash: 0n };
  for await (const page of rowPages(tx, table)) {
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
  for (const table of DATA_TABLES) {
    const target = sql.table(table);
    for await (const page of rowPages(from, table)) {
      await sql`insert into ${target} select * from json_populate_recordset(null::${target}, ${JSON.stringify(page)})`.execute(
        to.db,
      );
    }
    await sql`analyze ${target}`.execute(to.db);
  }
}
