import { randomUUID } from 'node:crypto';
import type { Updateable } from 'kysely';
import type { Schema } from '../schema';
import type { Tx } from '../store';

/** With new revisions, so that no process goes on with what it has cached. */
export async function setMeta({ db }: Tx, values: Updateable<Schema['meta']>): Promise<void> {
  const revision = randomUUID();
  await db
    .updateTable('meta')
    .set({ ...values, revision, tree_revision: revision })
    .execute();
}
