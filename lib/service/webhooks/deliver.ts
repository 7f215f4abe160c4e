import { randomUUID } from 'node:crypto';
import { findWebhook, updateWebhook, type WebhookRow } from '../../store/settings/webhooks';
import type { Store, Tx } from '../../store/store';
import { type Message, messageOfImport } from './messages';
import { ANSWER_WITHIN_MS, type Delivery, send } from './send';

// The history is the queue: imports are numbered without gaps, and each webhook knows the last that it has had.
// So a commit records its message by being committed, and costs nothing more.

const [SECOND, MINUTE, HOUR] = [1_000, 60_000, 3_600_000];
const PAUSES = [
  5 * SECOND,
  30 * SECOND,
  2 * MINUTE,
  10 * MINUTE,
  30 * MINUTE,
  HOUR,
  2 * HOUR,
  4 * HOUR,
  8 * HOUR,
];

/** A claim outlasts its try. If its instance is killed, it runs out and another takes over. */
const CLAIM_MS = ANSWER_WITHIN_MS + 5 * SECOND;
const RECENT = 20;

const inMs = (milliseconds: number): string => new Date(Date.now() + milliseconds).toISOString();

/** The last pause repeats without end, since a message that is given up would leave a gap. */
export function pauseAfter(failures: number): number {
  return PAUSES[Math.min(failures, PAUSES.length) - 1];
}

/** Newest first. */
export function recentOf({ recent }: WebhookRow): Delivery[] {
  return JSON.parse(recent);
}

export function isBeingTried({ claim, due_at }: WebhookRow): boolean {
  return claim !== null && due_at > inMs(0);
}

/** Notes a try. Only one that still holds its `claim` moves the webhook on. */
async function record(tx: Tx, id: string, delivery: Delivery, claim?: string): Promise<void> {
  const webhook = await findWebhook(tx, id);
  if (!webhook) return;
  const failures = delivery.ok ? 0 : webhook.failures + 1;
  await updateWebhook(tx, id, {
    recent: JSON.stringify([delivery, ...recentOf(webhook)].slice(0, RECENT)),
    ...(webhook.claim === claim && {
      claim: null,
      failures,
      delivered: webhook.delivered + (delivery.ok ? 1 : 0),
      due_at: inMs(delivery.ok ? 0 : pauseAfter(failures)),
    }),
  });
}

/** One message for one webhook. With a `claim`, it is the next in order. */
export type Try = { webhook: WebhookRow; message: Message; claim?: string };

/** Takes the webhook's next message, which must exist, and keeps other instances from it. */
export async function claimNext(tx: Tx, webhook: WebhookRow): Promise<Try> {
  const claim = randomUUID();
  await updateWebhook(tx, webhook.id, { claim, due_at: inMs(CLAIM_MS) });
  return { webhook, message: await messageOfImport(tx, webhook.delivered + 1), claim };
}

/** No transaction is open while the endpoint is waited for. */
export async function deliver(store: Store, { webhook, message, claim }: Try): Promise<Delivery> {
  const delivery = await send(webhook, message);
  await store.write((tx) => record(tx, webhook.id, delivery, claim));
  return delivery;
}
