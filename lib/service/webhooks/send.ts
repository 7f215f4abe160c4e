import { STATUS_CODES } from 'node:http';
import { Webhook } from 'standardwebhooks';
import { Refusal } from '../../base/refusal';
import { printable } from '../../base/text/printable';
import { webAddress } from '../../base/web/addresses';
import type { WebhookRow } from '../../store/settings/webhooks';
import { failureOf } from '../failure';
import { log } from '../log';
import { sharedClient } from '../outbound/client/guarded-client';
import type { Message } from './messages';

export const ANSWER_WITHIN_MS = 10_000;
const ANSWER_BYTES = 200;

/** One try. `answer` is the endpoint's status with the start of its text, or why there was none. */
export type Delivery = { at: string; import: number | null; ok: boolean; answer: string };

/** An endpoint's address as it is stored. One that can be seen to be out of reach is refused at once. */
export async function endpointUrl(given: string): Promise<string> {
  const url = webAddress(given);
  if (!url) throw new Refusal('badRequest', "A webhook's address must start with https:// or http://.");
  await sharedClient().checkLiteral(url);
  return url.href;
}

async function post(
  { url, secret }: WebhookRow,
  { id, body }: Message,
): Promise<Pick<Delivery, 'ok' | 'answer'>> {
  const now = new Date();
  const headers = {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': new Webhook(secret).sign(id, now, body),
  };
  const limits = { totalMs: ANSWER_WITHIN_MS, maxBytes: ANSWER_BYTES };
  const { status, body: start } = await sharedClient().post(url, { headers, body, ...limits });
  const isRedirect = status >= 300 && status < 400;
  const text = isRedirect ? 'A redirect, which is not followed.' : String(start).replace(/\s+/g, ' ').trim();
  return {
    ok: status >= 200 && status < 300,
    answer: `${status} ${printable(text) || (STATUS_CODES[status] ?? '')}`,
  };
}

export async function send(webhook: WebhookRow, message: Message): Promise<Delivery> {
  const at = new Date().toISOString();
  const outcome = await post(webhook, message).catch((error: unknown) => ({
    ok: false,
    answer: failureOf(error).message,
  }));
  // Neither the address nor the answer, which may hold a secret.
  log('webhook', { webhook: webhook.id, import: message.import, ok: outcome.ok });
  return { at, import: message.import, ...outcome };
}
