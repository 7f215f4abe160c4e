import { setTimeout as sleep } from 'node:timers/promises';
import { dueWebhooks, findWebhook } from '../../store/settings/webhooks';
import type { Store, Tx } from '../../store/store';
import { failureOf } from '../failure';
import { claimNext, deliver, type Try } from './deliver';

/** Other processes commit too, so the store is asked. */
const LOOK_EVERY_MS = 1_000;

const dueNow = (tx: Tx): Promise<string[]> => dueWebhooks(tx, new Date().toISOString());

async function claimIfDue(tx: Tx, id: string): Promise<Try | undefined> {
  const webhook = (await dueNow(tx)).includes(id) ? await findWebhook(tx, id) : undefined;
  return webhook && claimNext(tx, webhook);
}

/** Delivers what is due, each webhook apart from the others, until the returned function is called. */
export function startCourier(store: Store): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const rounds = new Map<string, Promise<unknown>>();

  async function deliverAll(id: string): Promise<void> {
    while (!signal.aborted) {
      const next = await store.write((tx) => claimIfDue(tx, id));
      if (!next || !(await deliver(store, next)).ok) return;
    }
  }

  async function watch(): Promise<void> {
    let isDown = false;
    while (await sleep(LOOK_EVERY_MS, true, { signal }).catch(() => false)) {
      try {
        for (const id of await store.read(dueNow)) {
          if (rounds.has(id)) continue;
          const round = deliverAll(id).catch(failureOf);
          rounds.set(
            id,
            round.finally(() => rounds.delete(id)),
          );
        }
        isDown = false;
      } catch (error) {
        // A database that is away is logged once, and not every second.
        if (!isDown) failureOf(error);
        isDown = true;
      }
    }
  }

  const watching = watch();
  return async () => {
    stopping.abort();
    await watching;
    await Promise.all(rounds.values());
  };
}
