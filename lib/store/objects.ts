import { type RawBuilder, sql } from 'kysely';
import { IdIndex } from '../base/id-index';
import { orderOf } from '../base/lists/order-of';
import { slices } from '../base/lists/slices';
import { countObjects } from '../core/model/catalog';
import { type FoundPage, findAll, findIn } from '../core/model/found';
import {
  type ObjectPage,
  objectsIn,
  PAGE_FIELDS,
  type PageField,
  pickObjects,
} from '../core/model/object-page';
import type { StoredObject } from '../core/model/records';
import type { SeqRange } from '../core/past/net-changes';
import type { StoredCatalog } from './catalog';
import { fetchColumns, SLICE } from './sets';
import type { Tx } from './store';

type SelectedObject = {
  seq: number;
  id: string;
  name: string;
  category: number | null;
  measures: string;
  attributes: string;
};

export const OBJECT_COLUMNS = sql`o.seq, o.id, o.name, o.category, o.measures, o.attributes`;

/** Past this share of the store, reading all of it in order is quicker than looking each key up. */
const SCAN_SHARE = 0.15;

/** -1 for a category that is gone, which only a change made outside Tallytree brings about. */
function numberOf(category: number | null, { categoryNumbers }: StoredCatalog): number {
  return categoryNumbers[category ?? 0] ?? -1;
}

const columnOf = (field: PageField) => (field === 'values' ? 'measures' : field);

type FetchedColumns = { seq: 'integer'; category: 'integer' } & Record<ReturnType<typeof columnOf>, 'text'>;

/**
 * Runs a `select` of `OBJECT_COLUMNS` for many rows. What is not among `fields` is blank, and so are the attributes
 * under a catalog without any.
 */
async function fetchObjects(
  tx: Tx,
  catalog: StoredCatalog,
  query: RawBuilder<unknown>,
  fields: readonly PageField[] = PAGE_FIELDS,
): Promise<ObjectPage> {
  const fetched = fields.filter((field) => field !== 'attributes' || catalog.attributes.length > 0);
  const texts = Object.fromEntries(fetched.map((field) => [columnOf(field), 'text']));
  const column = await fetchColumns(
    tx,
    { seq: 'integer', category: 'integer', ...texts } as FetchedColumns,
    query,
  );
  const seqs = new Int32Array(column('seq'));
  const page: ObjectPage = {
    seqs,
    categories: new Int32Array(column('category').map((category) => numberOf(category, catalog))),
    categoryIds: catalog.categoryIds,
    texts: (field) => (fetched.includes(field) ? column(columnOf(field)) : new Array(seqs.length).fill('')),
    joined: (field) =>
      fetched.includes(field) ? column.joined(columnOf(field)) : page.texts(field).join('\0'),
  };
  for (let at = 1; at < seqs.length; at++)
    if (seqs[at] < seqs[at - 1]) return pickObjects(page, orderOf(seqs));
  return page;
}

export async function* scanObjects(
  tx: Tx,
  catalog: StoredCatalog,
  fields?: readonly PageField[],
  range?: SeqRange,
): AsyncGenerator<ObjectPage> {
  // `+` keeps SQLite from taking this bound for the index, in place of the nearer one.
  const end = range ? sql`and +seq <= ${range.last}` : sql``;
  for (let after = (range?.first ?? 1) - 1; ; ) {
    // A range takes SQLite a quarter less time than a `limit`, under which it copies each row before packing it.
    const first = sql`(select min(seq) from objects where seq > ${after})`;
    const page = await fetchObjects(
      tx,
      catalog,
      sql`select ${OBJECT_COLUMNS} from objects o where seq >= ${first} and seq < ${first} + ${SLICE} ${end}`,
      fields,
    );
    if (page.seqs.length === 0) return;
    after = page.seqs[page.seqs.length - 1];
    yield page;
  }
}

/** `null` is the unassigned. */
export function inCategory(category: { seq: number } | null): RawBuilder<unknown> {
  return category ? sql`category = ${category.seq}` : sql`category is null`;
}

/** All of a category's own objects at once. */
export function objectsOfCategory(
  tx: Tx,
  catalog: StoredCatalog,
  category: { seq: number } | null,
  fields: readonly PageField[],
): Promise<ObjectPage> {
  return fetchObjects(
    tx,
    catalog,
    sql`select ${OBJECT_COLUMNS} from objects o where ${inCategory(category)}`,
    fields,
  );
}

/** The `seq`s that a query selects, in its order. Both databases pack an ordered subquery's rows as they come. */
export async function selectSeqs(tx: Tx, query: RawBuilder<unknown>): Promise<Int32Array> {
  return new Int32Array((await fetchColumns(tx, { seq: 'integer' }, query))('seq'));
}

/** Finds the places first, which takes the index alone, so that the pages come in the same order as a scan's. */
async function* lookUp(tx: Tx, catalog: StoredCatalog, keys: string[]): AsyncGenerator<ObjectPage> {
  const seqs: number[] = [];
  // `cross join` holds SQLite to this order: it can't tell how many rows a list has.
  for (const slice of slices(keys, SLICE)) {
    const given = tx.dialect.rows(
      { key: 'text' },
      slice.map((key) => [key]),
    );
    const query = sql`select o.seq from (${given}) k cross join objects o where o.key = k.key`;
    seqs.push(...(await selectSeqs(tx, query)));
  }
  for (const slice of slices(Int32Array.from(seqs).sort(), SLICE)) yield await objectsAt(tx, catalog, slice);
}

/** Those of these objects that exist. */
export function objectsAt(tx: Tx, catalog: StoredCatalog, seqs: readonly number[]): Promise<ObjectPage> {
  const given = tx.dialect.rows(
    { seq: 'integer' },
    seqs.map((seq) => [seq]),
  );
  return fetchObjects(
    tx,
    catalog,
    sql`select ${OBJECT_COLUMNS} from (${given}) k cross join objects o where o.seq = k.seq`,
  );
}

/** Every object in the order first imported, a page at a time. */
export async function* allObjects(tx: Tx, catalog: StoredCatalog): AsyncGenerator<StoredObject[]> {
  for await (const page of scanObjects(tx, catalog)) yield objectsIn(page);
}

/** The pages that hold the objects of these ids, in the order of `seq`. */
export function findObjects(tx: Tx, catalog: StoredCatalog, index: IdIndex): AsyncGenerator<FoundPage> {
  const isMuch = index.size > countObjects(catalog) * SCAN_SHARE;
  return findIn(isMuch ? scanObjects(tx, catalog) : lookUp(tx, catalog, index.ids.map(catalog.keyOf)), index);
}

/** No key holds a NUL, and PostgreSQL refuses even to be asked for one. */
const askable = (id: string): string => (id.includes('\0') ? '' : id);

export async function objectWithId(
  tx: Tx,
  catalog: StoredCatalog,
  id: string,
): Promise<StoredObject | undefined> {
  const query = sql`select ${OBJECT_COLUMNS} from objects o where o.key = ${catalog.keyOf(askable(id))}`;
  return (await selectObjects(tx, catalog, query))[0];
}

/** The stored object of each id. Ids may repeat. */
export async function objectsWithIds(
  tx: Tx,
  catalog: StoredCatalog,
  ids: readonly string[],
): Promise<(StoredObject | undefined)[]> {
  const index = new IdIndex(ids.length, catalog.keyOf);
  const entries = ids.map((id) => index.add(askable(id)));
  const found = await findAll((keys) => findObjects(tx, catalog, keys), index);
  return entries.map((entry) => found[entry]);
}

/** Runs a `select` of `OBJECT_COLUMNS` and keeps its order. */
export async function selectObjects(
  tx: Tx,
  catalog: StoredCatalog,
  query: RawBuilder<unknown>,
): Promise<StoredObject[]> {
  const { rows } = await query.execute(tx.db);
  return (rows as SelectedObject[]).map(({ seq, id, name, category, measures, attributes }) => ({
    seq,
    id,
    name,
    category: catalog.categoryIds[numberOf(category, catalog)],
    values: measures,
    attributes,
  }));
}
