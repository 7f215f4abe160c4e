import { type RawBuilder, sql } from 'kysely';
import { type FoundPage, findAll } from '../core/found';
import { IdIndex } from '../core/id-index';
import type { StoredObject } from '../core/records';
import { slices } from '../core/slices';
import { countObjects, type StoredCatalog } from './catalog';
import { fetchColumns, SLICE } from './sets';
import type { Tx } from './store';

type ObjectRow = { seq: number; id: string; name: string; category: number | null; measures: string };

export const OBJECT_COLUMNS = sql`o.seq, o.id, o.name, o.category, o.measures`;

/** Past this share of the store, reading all of it in order is quicker than looking each key up. */
const SCAN_SHARE = 0.15;

function toObject(
  { seq, id, name, category, measures }: ObjectRow,
  { categoryIds }: StoredCatalog,
): StoredObject {
  return {
    seq,
    id,
    name,
    category: category === null ? null : (categoryIds.get(category) as string),
    values: measures,
  };
}

type Page = Omit<FoundPage<StoredObject>, 'entries'>;

/** Runs a `select` of `OBJECT_COLUMNS` for many rows, which come in the order of their `seq`. */
async function fetchObjects(tx: Tx, catalog: StoredCatalog, query: RawBuilder<unknown>): Promise<Page> {
  const columns = {
    seq: 'integer',
    id: 'text',
    name: 'text',
    category: 'integer',
    measures: 'text',
  } as const;
  const unpack = await fetchColumns(tx, columns, query);
  const reopen = (): StoredObject[] => {
    const { seq, id, name, category, measures } = unpack();
    const objects = id.map((_, at) =>
      toObject(
        { seq: seq[at], id: id[at], name: name[at], category: category[at], measures: measures[at] },
        catalog,
      ),
    );
    return seq.every((place, at) => at === 0 || place > seq[at - 1])
      ? objects
      : objects.sort((a, b) => a.seq - b.seq);
  };
  return { objects: reopen(), reopen };
}

async function* scan(tx: Tx, catalog: StoredCatalog): AsyncGenerator<Page> {
  for (let after = 0; ; ) {
    const page = await fetchObjects(
      tx,
      catalog,
      sql`select ${OBJECT_COLUMNS} from objects o where seq > ${after} order by seq limit ${SLICE}`,
    );
    if (page.objects.length === 0) return;
    after = page.objects[page.objects.length - 1].seq;
    yield page;
  }
}

/** Finds the places first, which takes the index alone, so that the pages come in the same order as a scan's. */
async function* lookUp(tx: Tx, catalog: StoredCatalog, keys: string[]): AsyncGenerator<Page> {
  const seqs: number[] = [];
  // `cross join` holds SQLite to this order: it can't tell how many rows a list has.
  for (const slice of slices(keys, SLICE)) {
    const given = tx.dialect.rows(
      { key: 'text' },
      slice.map((key) => [key]),
    );
    seqs.push(
      ...(
        await fetchColumns(
          tx,
          { seq: 'integer' },
          sql`select o.seq from (${given}) k cross join objects o where o.key = k.key`,
        )
      )().seq,
    );
  }
  for (const slice of slices(Int32Array.from(seqs).sort(), SLICE)) {
    const given = tx.dialect.rows(
      { seq: 'integer' },
      slice.map((seq) => [seq]),
    );
    yield await fetchObjects(
      tx,
      catalog,
      sql`select ${OBJECT_COLUMNS} from (${given}) k cross join objects o where o.seq = k.seq`,
    );
  }
}

/** Every object in the order first imported, a page at a time. */
export async function* allObjects(tx: Tx, catalog: StoredCatalog): AsyncGenerator<StoredObject[]> {
  for await (const { objects } of scan(tx, catalog)) yield objects;
}

/** The pages that hold the objects of these ids, in the order of `seq`. */
export async function* findObjects(
  tx: Tx,
  catalog: StoredCatalog,
  index: IdIndex,
): AsyncGenerator<FoundPage<StoredObject>> {
  const isMuch = index.size > countObjects(catalog) * SCAN_SHARE;
  for await (const page of isMuch ? scan(tx, catalog) : lookUp(tx, catalog, index.ids.map(catalog.keyOf))) {
    const entries = index.getAll(page.objects.map(({ id }) => id));
    if (entries.some((entry) => entry >= 0)) yield { ...page, entries };
  }
}

/** The stored object of each id. Ids may repeat. */
export async function objectsWithIds(
  tx: Tx,
  catalog: StoredCatalog,
  ids: readonly string[],
): Promise<(StoredObject | undefined)[]> {
  // No key holds a NUL, and PostgreSQL refuses even to be asked for one.
  const index = new IdIndex(ids.length, catalog.keyOf);
  const entries = ids.map((id) => index.add(id.includes('\0') ? '' : id));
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
  return rows.map((row) => toObject(row as ObjectRow, catalog));
}
