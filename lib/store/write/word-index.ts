import { sql } from 'kysely';
import { slices } from '../../base/lists/slices';
import { isTelling, termsOf } from '../../base/words';
import { type ChangePage, changesField, idsIn, valuesIn } from '../../core/changes/change-set';
import { deleteRows, insertRows, type RowSet } from '../sets';
import type { SqlValue, Tx } from '../store';

export type WordTable = 'object_words' | 'category_words';

type Postings = Map<string, number[]>;

/** Of one word's records, so many go to the database as one list. */
const LIST = 200;
/** The words of so many pages are held and sorted at a time. */
const PAGES_A_PASS = 100;

const NO_TERMS: string[] = [];

function without(terms: string[], others: string[]): string[] {
  if (terms.length === 0 || others.length === 0) return terms;
  const unwanted = new Set(others);
  return terms.filter((term) => !unwanted.has(term));
}

function post(postings: Postings, term: string, seq: number): void {
  const list = postings.get(term);
  if (list) list.push(seq);
  else postings.set(term, [seq]);
}

/** In the index's own order, so that each of its pages is written once. */
function rowsOf(postings: Postings): RowSet<SqlValue[]> {
  function* rows(): Generator<SqlValue[]> {
    for (const word of [...postings.keys()].sort()) {
      const seqs = postings.get(word) as number[];
      for (let at = 0; at < seqs.length; at += LIST) yield [word, seqs.slice(at, at + LIST)];
    }
  }
  return { columns: { word: 'text', seq: 'integers' }, items: rows(), row: (cells) => cells };
}

async function countWords(tx: Tx, added: Postings, dropped: Postings): Promise<void> {
  const words = [...new Set([...added.keys(), ...dropped.keys()])].filter(isTelling).sort();
  if (words.length === 0) return;
  const row = (word: string): [string, number] => [
    word,
    (added.get(word)?.length ?? 0) - (dropped.get(word)?.length ?? 0),
  ];
  const addUp = sql`on conflict (word) do update set uses = word_counts.uses + excluded.uses`;
  await insertRows(
    tx,
    'word_counts',
    { columns: { word: 'text', uses: 'integer' }, items: words, row },
    addUp,
  );
  await tx.db.deleteFrom('word_counts').where('uses', '=', 0).execute();
}

async function indexPages(tx: Tx, table: WordTable, pages: readonly ChangePage[]): Promise<void> {
  const added: Postings = new Map();
  const dropped: Postings = new Map();
  for (const page of pages) {
    const { seqs, actions } = page;
    const ids = idsIn(page);
    const { before, after } = valuesIn(page, 'name');
    for (let at = 0; at < seqs.length; at++) {
      if (actions[at] === 'u' && before[at] === after[at]) continue;
      const old = actions[at] === 'c' ? NO_TERMS : termsOf({ id: ids[at], name: before[at] });
      const next = actions[at] === 'r' ? NO_TERMS : termsOf({ id: ids[at], name: after[at] });
      for (const term of without(old, next)) post(dropped, term, seqs[at]);
      for (const term of without(next, old)) post(added, term, seqs[at]);
    }
  }
  await deleteRows(tx, table, rowsOf(dropped));
  await insertRows(tx, table, rowsOf(added));
  if (table === 'object_words') await countWords(tx, added, dropped);
}

/** Keeps the word index in step with the names. A move costs it nothing. */
export async function indexWords(tx: Tx, table: WordTable, pages: readonly ChangePage[]): Promise<void> {
  const naming = pages.filter((page) => /[cr]/.test(page.actions) || changesField(page, 'name'));
  for (const some of slices(naming, PAGES_A_PASS)) await indexPages(tx, table, some);
}
