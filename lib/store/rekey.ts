import { randomUUID } from 'node:crypto';
import type { IdMatching } from '../base/ids';
import { updateRows } from './sets';
import type { Tx } from './store';

export type NewKeys = { seq: number; key: string }[];

/** Sets `idMatching`, with the keys that change by it. */
export async function rekey(
  tx: Tx,
  idMatching: IdMatching,
  keys: { objects: NewKeys; categories: NewKeys },
): Promise<void> {
  for (const table of ['categories', 'objects'] as const) {
    await updateRows(tx, table, {
      columns: { seq: 'integer', key: 'text' },
      items: keys[table],
      row: ({ seq, key }) => [seq, key],
    });
  }
  const revision = randomUUID();
  await tx.db
    .updateTable('meta')
    .set({ id_matching: idMatching, revision, tree_revision: revision })
    .execute();
}
