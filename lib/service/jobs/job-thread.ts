import { getHeapStatistics } from 'node:v8';
import { Refusal } from '../../base/refusal';
import type { Result } from '../../base/result';
import { collectGarbage } from '../../store/collect-garbage';
import { sharedStore } from '../../store/open-store';
import type { Caller } from '../access';
import { attempt } from '../failure';
import { JOBS, type Texts } from './jobs';
import type { Task } from './run-job';

/** Past this, a job's leavings are collected. V8 would keep them until the next job had doubled the heap. */
const LEAVINGS_BYTES = 200_000_000;
/** Collecting takes every core, which a browser on this machine first needs to show the answer. */
const TIDY_AFTER_MS = 1_500;

let untidy: NodeJS.Timeout | undefined;
/** What the last collection left. The caches are in it, and no collection would free those. */
let keptBytes = 0;

function tidy(): void {
  if (!untidy) return;
  clearTimeout(untidy);
  untidy = undefined;
  collectGarbage();
  keptBytes = getHeapStatistics().used_heap_size;
}

export default async function runTask({ name, actor, input, dropped, port }: Task): Promise<Result<unknown>> {
  tidy();
  const result = await attempt(async () => {
    if (Atomics.load(dropped, 0))
      throw new Refusal('dropped', 'The request was dropped before its turn came.');
    const job = JOBS[name] as (caller: Caller, input: unknown) => Promise<unknown>;
    const output = await job({ store: await sharedStore(), actor }, input);
    if (!port) return output;
    for await (const piece of output as Texts) {
      if (Atomics.load(dropped, 0)) break;
      // Not from Buffer's shared pool, all of which would go along.
      const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(piece));
      if (typeof piece === 'string') bytes.write(piece);
      else bytes.set(piece);
      // Copied: once a thread has handed a buffer over, V8 checks each of its typed arrays at every use.
      port.postMessage(bytes);
    }
    return port.postMessage(null);
  });
  const used = getHeapStatistics().used_heap_size;
  keptBytes = Math.min(keptBytes, used);
  if (used - keptBytes > LEAVINGS_BYTES) untidy ??= setTimeout(tidy, TIDY_AFTER_MS).unref();
  return result;
}
