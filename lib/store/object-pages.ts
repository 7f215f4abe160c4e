import { type RawBuilder, sql } from 'kysely';
import type { StoredObject } from '../core/model/records';
import type { StoredCatalog } from './catalog';
import { inCategory, objectsWithIds, selectSeqs } from './objects';
import type { Tx } from './store';

export type ObjectOrder = 'name' | 'id';

/** An object's place in both orders. */
export type Cursor = { words: string; key: string };

type Page = { category: { seq: number; id: string } | null; after?: Cursor; size: number };

const WORDS = sql`substr(words, 1, 64)`;
/** How many keys are walked, and how large a category must be for that to be tried. */
const WALK = 20_000;

async function cursors({ db }: Tx, query: RawBuilder<unknown>): Promise<Cursor[]> {
  return (await query.execute(db)).rows as Cursor[];
}

async function byName(tx: Tx, page: Page): Promise<Cursor[]> {
  const { after, size } = page;
  // PostgreSQL reads `is null` from an index in order only where the column leads the `order by`.
  const lead = tx.dialect.name === 'postgres' ? sql`category, ` : sql``;
  const select = (range: RawBuilder<unknown>, order: RawBuilder<unknown>, most: number): Promise<Cursor[]> =>
    cursors(
      tx,
      sql`select ${WORDS} as words, key from objects o where ${inCategory(page.category)} and ${range} order by ${lead}${order} limit ${most}`,
    );
  // Two ranges rather than one row comparison, which SQLite can't take to an expression index.
  const ties = after
    ? await select(sql`${WORDS} = ${after.words} and key > ${after.key}`, sql`key`, size)
    : [];
  const later = await select(
    after ? sql`${WORDS} > ${after.words}` : sql`true`,
    sql`substr(o.words, 1, 64), key`,
    size - ties.length,
  );
  return [...ties, ...later];
}

/**
 * This order has no index of its own, since each one makes every move a quarter slower. A large category is
 * soon met on a walk along all the keys. Any other has its keys sorted, straight from the index by name.
 */
async function byId(tx: Tx, catalog: StoredCatalog, page: Page): Promise<Cursor[]> {
  const from = page.after?.key ?? '';
  if ((catalog.own.get(page.category?.id ?? null)?.objects ?? 0) > WALK) {
    const walked = sql`select key, category from objects where key > ${from} order by key limit ${WALK}`;
    const met = await cursors(
      tx,
      sql`select '' as words, key from (${walked}) walked where ${inCategory(page.category)} order by key limit ${page.size}`,
    );
    const beyond = sql`select key from objects where key > ${from} order by key limit 1 offset ${WALK}`;
    if (met.length === page.size || (await cursors(tx, beyond)).length === 0) return met;
  }
  // `|| ''` keeps both databases off the index of all keys.
  return cursors(
    tx,
    sql`select '' as words, key from objects where ${inCategory(page.category)} and key || '' > ${from} order by key || '' limit ${page.size}`,
  );
}

/** The objects of one category (`null`: the unassigned) that follow `after`. */
export async function objectsInCategory(
  tx: Tx,
  catalog: StoredCatalog,
  order: ObjectOrder,
  page: Page,
): Promise<{ object: StoredObject; cursor: Cursor }[]> {
  const found = await (order === 'id' ? byId(tx, catalog, page) : byName(tx, page));
  const objects = await objectsWithIds(
    tx,
    catalog,
    found.map(({ key }) => key),
  );
  return found.map((cursor, at) => ({ object: objects[at] as StoredObject, cursor }));
}

/** All of a category's own objects, in the same order as its pages. */
export function seqsInOrder(tx: Tx, category: Page['category'], order: ObjectOrder): Promise<Int32Array> {
  const by = order === 'id' ? sql`key` : sql`${WORDS}, key`;
  return selectSeqs(tx, sql`select seq from objects where ${inCategory(category)} order by ${by}`);
}
