import type { Selectable, Updateable } from 'kysely';
import type { Schema } from '../schema';
import type { Tx } from '../store';

export type WebhookRow = Selectable<Schema['webhooks']>;

export function listWebhooks({ db }: Tx): Promise<WebhookRow[]> {
  return db.selectFrom('webhooks').selectAll().orderBy('added_at').orderBy('id').execute();
}

/** By its id or its address. */
export function findWebhook({ db }: Tx, key: string): Promise<WebhookRow | undefined> {
  const all = db.selectFrom('webhooks').selectAll();
  return all.where((is) => is.or([is('id', '=', key), is('url', '=', key)])).executeTakeFirst();
}

/** The ids of those that an import waits for, and that may be tried at this moment. */
export async function dueWebhooks({ db }: Tx, now: string): Promise<string[]> {
  const rows = await db
    .selectFrom('webhooks')
    .select('id')
    .where('due_at', '<=', now)
    .where(({ exists, selectFrom }) =>
      exists(selectFrom('imports').select('imports.id').whereRef('imports.id', '>', 'webhooks.delivered')),
    )
    .execute();
  return rows.map(({ id }) => id);
}

export async function insertWebhook({ db }: Tx, row: WebhookRow): Promise<void> {
  await db.insertInto('webhooks').values(row).execute();
}

export async function updateWebhook(
  { db }: Tx,
  id: string,
  values: Updateable<Schema['webhooks']>,
): Promise<void> {
  await db.updateTable('webhooks').set(values).where('id', '=', id).execute();
}

export async function deleteWebhook({ db }: Tx, id: string): Promise<void> {
  await db.deleteFrom('webhooks').where('id', '=', id).execute();
}
