import { sql } from 'kysely';
import { isTelling, termsOf } from '../../base/words';
import { type ChangePage, changesField, changesIn } from '../../core/changes/change-set';
import { deleteRows, insertRows, type RowSet } from '../sets';
import type { SqlValue, Tx } from '../store';

export type WordTable = 'object_words' | 'category_words';

type Postings = Map<string, number[]>;

function post(postings: Postings, term: string, seq: number): void {
  const list = postings.get(term);
  if (list) list.push(seq);
  else postings.set(term, [seq]);
}

/** In the index's own order, so that each of its pages is written once. */
function rowsOf(postings: Postings): RowSet<SqlValue[]> {
  function* rows(): Generator<SqlValue[]> {
    for (const word of [...postings.keys()].sort())
      for (const seq of postings.get(word) as number[]) yield [word, seq];
  }
  return { columns: { word: 'text', seq: 'integer' }, items: rows(), row: (cells) => cells };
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

/** Keeps the word index in step with the names. A move costs it nothing. */
export async function indexWords(tx: Tx, table: WordTable, pages: readonly ChangePage[]): Promise<void> {
  const added: Postings = new Map();
  const dropped: Postings = new Map();
  const naming = pages.filter((page) => /[cr]/.test(page.actions) || changesField(page, 'name'));
  for (const { seq, id, before, after } of changesIn(naming, ['name'])) {
    if (before?.[0] === after?.[0]) continue;
    const old = before ? termsOf({ id, name: before[0] }) : [];
    const next = after ? termsOf({ id, name: after[0] }) : [];
    const kept = before && after ? new Set(next) : undefined;
    const had = before && after ? new Set(old) : undefined;
    for (const term of old) if (!kept?.has(term)) post(dropped, term, seq);
    for (const term of next) if (!had?.has(term)) post(added, term, seq);
  }
  await deleteRows(tx, table, rowsOf(dropped));
  await insertRows(tx, table, rowsOf(added));
  if (table === 'object_words') await countWords(tx, added, dropped);
}
