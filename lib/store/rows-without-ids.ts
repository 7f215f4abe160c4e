import type { EarlierRows } from '../core/rows/rows';
import type { Tx } from './store';

// Rows without ids are known by the import that brought them: see `RowSource`.

async function stillStored(
  { db }: Tx,
  by: 'id' | 'header_key',
  value: number | string,
): Promise<EarlierRows[]> {
  const rows = await db
    .selectFrom('imports')
    .select(['id', 'file_name', 'id_prefix'])
    .where(by, '=', value)
    .where('id_prefix', '<>', '')
    .where('amends', 'is', null)
    .orderBy('id')
    .execute();
  const found: EarlierRows[] = [];
  for (const { id, file_name: fileName, id_prefix: idPrefix } of rows) {
    // `.` is the character after `-`.
    const { objects } = await db
      .selectFrom('objects')
      .select(db.fn.countAll().as('objects'))
      .where('key', '>', `${idPrefix}-`)
      .where('key', '<', `${idPrefix}.`)
      .executeTakeFirstOrThrow();
    if (Number(objects) > 0) found.push({ import: id, fileName, idPrefix, objects: Number(objects) });
  }
  return found;
}

/** The imports under this header, newest first, each with how many of its objects are still stored. */
export async function importsWithoutIds(tx: Tx, headerKey: string): Promise<EarlierRows[]> {
  const found = await stillStored(tx, 'header_key', headerKey);
  // A file that was undone and imported again counts as its later import.
  return [...new Map(found.map((one) => [one.idPrefix, one])).values()].sort((a, b) => b.import - a.import);
}

export async function rowsOfImport(tx: Tx, id: number): Promise<EarlierRows | undefined> {
  return (await stillStored(tx, 'id', id))[0];
}

export async function amendmentsOf({ db }: Tx, id: number): Promise<number[]> {
  return (await db.selectFrom('imports').select('id').where('amends', '=', id).execute()).map(
    (row) => row.id,
  );
}
