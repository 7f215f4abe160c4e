import { sql } from 'kysely';
import { isTelling, termsOf } from '../base/words';
import type { Change } from '../core/model/records';
import { deleteRows, insertRows, type RowSet } from './sets';
import type { Cell, Tx } from './store';

export type WordTable = 'object_words' | 'category_words';

type Postings = Map<string, number[]>;

function post(postings: Postings, term: string, seq: number): void {
  const list = postings.get(term);
  if (list) list.push(seq);
  else postings.set(term, [seq]);
}

/** In the index's own order, so that each of its pages is written once. */
function rowsOf(postings: Postings): RowSet<Cell[]> {
  function* rows(): Generator<Cell[]> {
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
export async function indexWords(
  tx: Tx,
  table: WordTable,
  changes: readonly Change<{ seq: number; id: string; name: string }>[],
): Promise<void> {
  const added: Postings = new Map();
  const dropped: Postings = new Map();
  for (const { before, after } of changes) {
    if (before?.name === after?.name) continue;
    const old = before ? termsOf(before) : [];
    const next = after ? termsOf(after) : [];
    const kept = before && after ? new Set(next) : undefined;
    const had = before && after ? new Set(old) : undefined;
    for (const term of old) if (before && !kept?.has(term)) post(dropped, term, before.seq);
    for (const term of next) if (after && !had?.has(term)) post(added, term, after.seq);
  }
  await deleteRows(tx, table, rowsOf(dropped));
  await insertRows(tx, table, rowsOf(added));
  if (table === 'object_words') await countWords(tx, added, dropped);
}
