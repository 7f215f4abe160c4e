import { randomBytes } from 'node:crypto';
import * as z from 'zod';
import { notStored } from '../../base/not-stored';
import { Refusal } from '../../base/refusal';
import { latestImportId } from '../../store/history';
import {
  deleteWebhook,
  findWebhook,
  insertWebhook,
  listWebhooks,
  updateWebhook,
  type WebhookRow,
} from '../../store/settings/webhooks';
import type { Tx } from '../../store/store';
import { allow, type Caller, read, write } from '../access';
import { text, validate, whole } from '../validate';
import { deliver, isBeingTried, recentOf } from './deliver';
import { messageOfImport, testMessage } from './messages';
import { type Delivery, endpointUrl } from './send';

const MOST_WEBHOOKS = 20;

/** All of a webhook but its secret, and a password in its address. `nextTry` is set while its messages wait after a failure. */
export type WebhookEntry = {
  id: string;
  url: string;
  addedAt: string;
  addedBy: string;
  waiting: number;
  nextTry: string | null;
  deliveries: Delivery[];
};

function entryOf(row: WebhookRow, latest: number): WebhookEntry {
  const url = new URL(row.url);
  url.password &&= '***';
  return {
    id: row.id,
    url: url.href,
    addedAt: row.added_at,
    addedBy: row.added_by,
    waiting: latest - row.delivered,
    nextTry: row.failures > 0 ? row.due_at : null,
    deliveries: recentOf(row),
  };
}

async function storedWebhook(tx: Tx, key: string): Promise<WebhookRow> {
  const webhook = await findWebhook(tx, URL.canParse(key) ? new URL(key).href : key);
  if (!webhook) throw notStored('webhook', key);
  return webhook;
}

export function webhooks(caller: Caller): Promise<WebhookEntry[]> {
  return read(caller, 'admin', async (tx) => {
    const latest = await latestImportId(tx);
    return (await listWebhooks(tx)).map((row) => entryOf(row, latest));
  });
}

export function showWebhook(caller: Caller, key: string): Promise<WebhookEntry> {
  return read(caller, 'admin', async (tx) => entryOf(await storedWebhook(tx, key), await latestImportId(tx)));
}

const address = text.trim().max(2_000);

/** It hears of the commits from now on. Its secret is given here, and nowhere else. */
export function addWebhook(caller: Caller, given: string): Promise<{ id: string; secret: string }> {
  return write(caller, 'admin', async (tx, actor) => {
    const url = await endpointUrl(validate(address, given, 'address'));
    if (await findWebhook(tx, url))
      throw new Refusal('taken', 'There is a webhook with this address already.');
    if ((await listWebhooks(tx)).length >= MOST_WEBHOOKS)
      throw new Refusal('limit', `There are ${MOST_WEBHOOKS} webhooks already, which is the limit.`);
    const made = {
      id: `wh_${randomBytes(4).toString('hex')}`,
      secret: `whsec_${randomBytes(32).toString('base64')}`,
    };
    const now = new Date().toISOString();
    await insertWebhook(tx, {
      ...made,
      url,
      added_at: now,
      added_by: actor.name,
      delivered: await latestImportId(tx),
      failures: 0,
      due_at: now,
      claim: null,
      recent: '[]',
    });
    return made;
  });
}

export function removeWebhook(caller: Caller, key: string): Promise<void> {
  return write(caller, 'admin', async (tx) =>
    deleteWebhook(tx, (await storedWebhook(tx, validate(address, key))).id),
  );
}

/** Has a server try the message that is next in order at once, and go on as after a first failure. */
async function endWait(tx: Tx, webhook: WebhookRow, id: number): Promise<void> {
  const next = webhook.delivered + 1;
  if (id > next) throw new Refusal('outOfOrder', `Import ${next} has to be delivered before import ${id}.`);
  if (!isBeingTried(webhook))
    await updateWebhook(tx, webhook.id, { failures: 0, due_at: new Date().toISOString() });
}

const sendSchema = z.object({ webhook: address, import: whole.nullable() });
export type SendRequest = z.infer<typeof sendSchema>;

/**
 * Sends a test, or an import that the webhook has had, and gives the answer.
 * An import that waits may not jump the order, so it is left to a server and gives none.
 */
export async function sendNow(caller: Caller, request: SendRequest): Promise<Delivery | null> {
  allow(caller.actor, 'admin');
  const { webhook: key, import: id } = validate(sendSchema, request);
  if (id === null) {
    const webhook = await read(caller, 'admin', (tx) => storedWebhook(tx, key));
    return deliver(caller.store, { webhook, message: testMessage() });
  }
  const next = await write(caller, 'admin', async (tx) => {
    const webhook = await storedWebhook(tx, key);
    const message = await messageOfImport(tx, id);
    return id > webhook.delivered ? endWait(tx, webhook, id) : { webhook, message };
  });
  return next ? deliver(caller.store, next) : null;
}
