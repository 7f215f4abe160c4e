import { sql } from 'kysely';
import { pagesOf } from '../../core/changes/change-writer';
import type { Defined } from '../../core/model/records';
import { updateRows } from '../sets';
import type { Tx } from '../store';
import { rowPages } from '../upkeep/table-rows';
import { indexWords } from './word-index';

// Puts what `check` has derived anew in place of what is stored.

export async function setSortingWords(tx: Tx, objects: { seq: number; words: string }[]): Promise<void> {
  await updateRows(tx, 'objects', {
    columns: { seq: 'integer', words: 'text' },
    items: objects,
    row: ({ seq, words }) => [seq, words],
  });
}

export async function rebuildWordIndex(tx: Tx): Promise<void> {
  await tx.db.deleteFrom('word_counts').execute();
  for (const [table, index] of [
    ['categories', 'category_words'],
    ['objects', 'object_words'],
  ] as const) {
    await tx.db.deleteFrom(index).execute();
    for await (const rows of rowPages(tx, table)) {
      const created = rows.map(({ seq, id, name }) => ({ seq, id, before: null, after: [name] }));
      await indexWords(tx, index, pagesOf(['name'], created));
    }
  }
}

export async function setUsage({ db }: Tx, of: Defined, slot: number, used: number): Promise<void> {
  await db.updateTable(of).set({ used }).where('slot', '=', slot).execute();
}

export type ChunkPlace = { start: number; first_seq: number; last_seq: number };

/** Sets the places of all of an import's chunks, which are known by their present `start`. */
export async function placeChunks(
  { db }: Tx,
  importId: number,
  places: Map<number, ChunkPlace>,
): Promise<void> {
  const chunks = db.updateTable('import_chunks').where('import_id', '=', importId);
  // Below all the others first, since no two may start at one place even for a moment.
  const away = Math.min(0, ...places.keys()) - 1;
  for (const [start, place] of places)
    await chunks
      .set({ ...place, start: away - place.start })
      .where('start', '=', start)
      .execute();
  await chunks.set({ start: sql`${away} - start` }).execute();
}

export async function setCounts({ db }: Tx, importId: number, counts: object): Promise<void> {
  await db
    .updateTable('imports')
    .set({ counts: JSON.stringify(counts) })
    .where('id', '=', importId)
    .execute();
}
