import { type RawBuilder, sql } from 'kysely';
import { wordsOf } from '../base/words';
import type { Category, StoredObject } from '../core/model/records';
import type { StoredCatalog } from './catalog';
import { OBJECT_COLUMNS, selectObjects, selectSeqs } from './objects';
import type { Tx } from './store';
import type { WordTable } from './write/word-index';

/** How far the entries of a word are counted, to find the rarest of a query. */
const COUNT_UP_TO = 20_000;
/** How many of those are tried against the names, which is enough wherever matches are common. */
const FIRST_LOOK = 2_000;
const ENTRIES_A_PAGE = 1_000;

/** A text that sorts after every one with this start. */
const pastAll = (start: string): string => `${start}\u{10ffff}`;

function startsWith(column: RawBuilder<unknown>, start: string): RawBuilder<boolean> {
  return sql`${column} >= ${start} and ${column} < ${pastAll(start)}`;
}

async function countEntries({ db }: Tx, table: WordTable, word: string): Promise<number> {
  const { rows } = await sql<{ entries: number }>`
    select cast(count(*) as integer) as entries
    from (select 1 from ${sql.table(table)} where ${startsWith(sql`word`, word)} limit ${COUNT_UP_TO}) some_entries`.execute(
    db,
  );
  return rows[0].entries;
}

async function rarest(tx: Tx, table: WordTable, words: readonly string[]): Promise<string> {
  let best = { word: words[0], entries: Number.POSITIVE_INFINITY };
  for (const word of words.length > 1 ? words : []) {
    const entries = await countEntries(tx, table, word);
    if (entries < best.entries) best = { word, entries };
  }
  return best.word;
}

/** Objects with a word that starts with each of `words`: walks the rarest's entries, and checks the others there. */
export async function objectsByWords(
  tx: Tx,
  catalog: StoredCatalog,
  words: readonly string[],
  most: number,
): Promise<StoredObject[]> {
  const lead = await rarest(tx, 'object_words', words);
  const others = words.filter((word) => word !== lead);
  const entries = sql`select word, seq from object_words where ${startsWith(sql`word`, lead)}`;
  // One name can have several words with the same start, hence the spare rows.
  const select = (from: RawBuilder<unknown>, conditions: RawBuilder<unknown>[]): Promise<StoredObject[]> =>
    selectObjects(
      tx,
      catalog,
      sql`select ${OBJECT_COLUMNS} from (${from}) w cross join objects o
      where ${sql.join([sql`o.seq = w.seq`, ...conditions], sql` and `)} order by w.word, w.seq limit ${most * 5}`,
    );
  // Words hold only letters and digits, so none is a pattern.
  const inName = others.map((word) => sql`' ' || o.words like ${`% ${word}%`}`);
  let found = await select(
    others.length > 0 ? sql`${entries} order by word, seq limit ${FIRST_LOOK}` : entries,
    inName,
  );
  if (
    others.length > 0 &&
    found.length < most &&
    (await countEntries(tx, 'object_words', lead)) > FIRST_LOOK
  ) {
    // Common words that seldom meet: the index alone is quicker to cross than each name is to fetch.
    const inIndex = others.map(
      (word) => sql`+seq in (select seq from object_words where ${startsWith(sql`word`, word)})`,
    );
    found = await select(
      sql`${entries} and ${sql.join(inIndex, sql` and `)} order by word, seq limit ${most * 5}`,
      [],
    );
  }
  return [...new Map(found.map((object) => [object.seq, object])).values()].slice(0, most);
}

export async function categoriesByWords(
  tx: Tx,
  catalog: StoredCatalog,
  words: readonly string[],
  most: number,
): Promise<Category[]> {
  const lead = await rarest(tx, 'category_words', words);
  const found = new Set<Category>();
  for (let after = { word: '', seq: 0 }; ; ) {
    const { rows } = await sql<{ word: string; seq: number }>`
      select word, seq from category_words
      where (word, seq) > (${after.word || lead}, ${after.seq}) and word < ${pastAll(lead)}
      order by word, seq limit ${sql.lit(ENTRIES_A_PAGE)}`.execute(tx.db);
    for (const { seq } of rows) {
      const category = categoryAt(catalog, seq);
      const has = wordsOf(category.name);
      if (words.every((word) => has.some((one) => one.startsWith(word)))) found.add(category);
      if (found.size === most) return [...found];
    }
    if (rows.length < ENTRIES_A_PAGE) return [...found];
    after = rows[rows.length - 1];
  }
}

function categoryAt({ tree, categoryNumbers }: StoredCatalog, seq: number): Category {
  return tree.nodes[(categoryNumbers[seq] as number) - 1];
}

export function objectsByIdStart(
  tx: Tx,
  catalog: StoredCatalog,
  start: string,
  most: number,
): Promise<StoredObject[]> {
  const range = startsWith(sql`o.key`, catalog.keyOf(start));
  return selectObjects(
    tx,
    catalog,
    sql`select ${OBJECT_COLUMNS} from objects o where ${range} order by o.key limit ${most}`,
  );
}

/** All the objects whose ids start so, in the order of those. */
export function seqsByIdStart(tx: Tx, catalog: StoredCatalog, start: string): Promise<Int32Array> {
  return selectSeqs(
    tx,
    sql`select seq from objects where ${startsWith(sql`key`, catalog.keyOf(start))} order by key`,
  );
}

export function seqsWithWord(tx: Tx, word: string): Promise<Int32Array> {
  return selectSeqs(tx, sql`select seq from object_words where word = ${word}`);
}

export async function categoriesByIdStart(
  tx: Tx,
  catalog: StoredCatalog,
  start: string,
  most: number,
): Promise<Category[]> {
  const range = startsWith(sql`key`, catalog.keyOf(start));
  const rows = await tx.db
    .selectFrom('categories')
    .select('seq')
    .where(range)
    .orderBy('key')
    .limit(most)
    .execute();
  return rows.map(({ seq }) => categoryAt(catalog, seq));
}

export function objectsByTerm(
  tx: Tx,
  catalog: StoredCatalog,
  term: string,
  most: number,
): Promise<StoredObject[]> {
  return selectObjects(
    tx,
    catalog,
    sql`select ${OBJECT_COLUMNS} from object_words w cross join objects o
      where o.seq = w.seq and w.word = ${term} order by w.seq limit ${most}`,
  );
}

export async function categoriesByTerm(
  tx: Tx,
  catalog: StoredCatalog,
  term: string,
  most: number,
): Promise<Category[]> {
  const rows = await tx.db
    .selectFrom('category_words')
    .select('seq')
    .where('word', '=', term)
    .orderBy('seq')
    .limit(most)
    .execute();
  return rows.map(({ seq }) => categoryAt(catalog, seq));
}

export function commonestWords({ db }: Tx, most: number): Promise<{ word: string; uses: number }[]> {
  return db
    .selectFrom('word_counts')
    .selectAll()
    .orderBy('uses', 'desc')
    .orderBy('word')
    .limit(most)
    .execute();
}

/** The categories whose own objects have the word in their names most often. */
export async function categoriesUsing(
  tx: Tx,
  catalog: StoredCatalog,
  word: string,
  most: number,
): Promise<{ category: Category; uses: number }[]> {
  const { rows } = await sql<{ category: number; uses: number }>`
    select o.category, cast(count(*) as integer) as uses from object_words w cross join objects o
    where o.seq = w.seq and w.word = ${word} and o.category is not null
    group by o.category order by uses desc, o.category limit ${most}`.execute(tx.db);
  return rows.map(({ category, uses }) => ({ category: categoryAt(catalog, category), uses }));
}
