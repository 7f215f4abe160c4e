import { type RawBuilder, sql } from 'kysely';
import type { StoredObject } from '../core/records';
import { countObjects, type StoredCatalog } from './catalog';
import { fetchPacked, slices } from './sets';
import type { Tx } from './store';

export type ObjectRow = [seq: number, id: string, name: string, category: number | null, measures: string];

export const OBJECT_COLUMNS = sql`o.seq, o.id, o.name, o.category, o.measures`;

const PAGE = 20_000;
/** Past this share of the store, reading all of it in order is quicker than looking each key up. */
const SCAN_SHARE = 0.3;

export function toObject(
  [seq, id, name, category, values]: ObjectRow,
  { categoryIds }: StoredCatalog,
): StoredObject {
  return {
    seq,
    id,
    name,
    category: category === null ? null : (categoryIds.get(category) as string),
    values,
  };
}

/** Every object in the order first imported, a page at a time. */
export async function* allObjects(
  tx: Tx,
  catalog: StoredCatalog,
  size = PAGE,
): AsyncGenerator<StoredObject[]> {
  for (let after = 0; ; ) {
    const page = sql`(select seq, id, name, category, measures from objects where seq > ${after} order by seq limit ${size}) o`;
    const rows = (await fetchPacked<ObjectRow>(tx, OBJECT_COLUMNS, page)).sort((a, b) => a[0] - b[0]);
    if (rows.length === 0) return;
    yield rows.map((row) => toObject(row, catalog));
    after = rows[rows.length - 1][0];
  }
}

async function* objectsByKey(tx: Tx, catalog: StoredCatalog, keys: string[]): AsyncGenerator<StoredObject[]> {
  for (const slice of slices(keys)) {
    const given = tx.dialect.rows(
      { key: 'text' },
      slice.map((key) => [key]),
    );
    // `cross join` holds SQLite to this order: it can't tell how many rows the list has.
    const from = sql`(${given}) k cross join objects o where o.key = k.key`;
    yield (await fetchPacked<ObjectRow>(tx, OBJECT_COLUMNS, from)).map((row) => toObject(row, catalog));
  }
}

/** The stored object of each key, at the place that `index` gives the key. */
export async function findObjects(
  tx: Tx,
  catalog: StoredCatalog,
  index: ReadonlyMap<string, number>,
): Promise<(StoredObject | undefined)[]> {
  const found: (StoredObject | undefined)[] = new Array(index.size).fill(undefined);
  const scan = index.size > countObjects(catalog) * SCAN_SHARE;
  for await (const page of scan ? allObjects(tx, catalog) : objectsByKey(tx, catalog, [...index.keys()])) {
    for (const object of page) {
      const entry = index.get(catalog.keyOf(object.id));
      if (entry !== undefined) found[entry] = object;
    }
  }
  return found;
}

/** The stored object of each id. Ids may repeat. */
export async function objectsWithIds(
  tx: Tx,
  catalog: StoredCatalog,
  ids: readonly string[],
): Promise<(StoredObject | undefined)[]> {
  // No key holds a NUL, and PostgreSQL refuses even to be asked for one.
  const keys = ids.map((id) => (id.includes('\0') ? '' : catalog.keyOf(id)));
  const index = new Map([...new Set(keys)].map((key, entry) => [key, entry]));
  const found = await findObjects(tx, catalog, index);
  return keys.map((key) => found[index.get(key) as number]);
}

/** Runs a `select` of `OBJECT_COLUMNS` and keeps its order. */
export async function selectObjects(
  tx: Tx,
  catalog: StoredCatalog,
  query: RawBuilder<unknown>,
): Promise<StoredObject[]> {
  const { rows } = await query.execute(tx.db);
  return rows.map((row) => toObject(Object.values(row as object) as ObjectRow, catalog));
}

export type ObjectOrder = 'name' | 'id';

/** The objects of one category (`null`: the unassigned) that follow `after`, straight from an index. */
export async function objectsInCategory(
  tx: Tx,
  catalog: StoredCatalog,
  page: {
    category: number | null;
    order: ObjectOrder;
    after?: { sortKey: string; seq: number };
    size: number;
  },
): Promise<{ object: StoredObject; sortKey: string }[]> {
  const sortKey = page.order === 'id' ? sql`o.key` : sql`substr(o.words, 1, 64)`;
  const inCategory = page.category === null ? sql`o.category is null` : sql`o.category = ${page.category}`;
  const tieBreak = page.order === 'id' ? sql`` : sql`, o.seq`;
  const run = async (
    range: RawBuilder<unknown>,
    order: RawBuilder<unknown>,
    size: number,
  ): Promise<(ObjectRow[number] | string)[][]> => {
    const { rows } = await sql<object>`
      select ${sortKey} as sort_key, ${OBJECT_COLUMNS} from objects o where ${inCategory} and ${range}
      order by ${order} limit ${size}`.execute(tx.db);
    return rows.map(Object.values);
  };
  // PostgreSQL reads `is null` from an index in order only where the column leads the `order by`.
  const lead = tx.dialect.name === 'postgres' ? sql`o.category, ` : sql``;
  const inOrder = sql`${lead}${sortKey}${tieBreak}`;
  // Two ranges rather than one row comparison, which SQLite can't take to an expression index.
  const { after, size } = page;
  const ties = after
    ? await run(sql`${sortKey} = ${after.sortKey} and o.seq > ${after.seq}`, sql`${lead}o.seq`, size)
    : [];
  const later = await run(
    after ? sql`${sortKey} > ${after.sortKey}` : sql`true`,
    inOrder,
    size - ties.length,
  );
  return [...ties, ...later].map(([key, ...row]) => ({
    sortKey: key as string,
    object: toObject(row as ObjectRow, catalog),
  }));
}
