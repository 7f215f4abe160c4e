import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { Refusal } from '../../read/refusal';
import { sharedStore } from '../../store/open-store';
import { type Caller, localActor } from '../access';
import { attempt } from '../failure';
import { type Bytes, JOBS } from './jobs';
import type { Task } from './run-job';

// A plan ahead of the first job reads the tree and compiles the code. That job's own attempt reports any failure.
sharedStore()
  .then((store) => {
    const body = new TextEncoder().encode(
      '{"kind":"assignments","forward":[{"category":"a","objects":["a"]}]}',
    );
    return JOBS.preview({ store, actor: localActor() }, { body });
  })
  .catch(() => {});

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

/** Past this, a job's leavings are collected at once. V8 would keep them until the next job had doubled the heap. */
const LEAVINGS_BYTES = 200_000_000;

export default async function runTask({ name, actor, input, dropped }: Task): Promise<unknown> {
  const result = await attempt(async () => {
    if (Atomics.load(dropped, 0))
      throw new Refusal('dropped', 'The request was dropped before its turn came.');
    const job = JOBS[name] as (caller: Caller, input: unknown) => Promise<unknown>;
    return job({ store: await sharedStore(), actor }, input);
  });
  setImmediate(() => getHeapStatistics().used_heap_size > LEAVINGS_BYTES && collectGarbage());
  if (!result.ok || !Array.isArray(result.value)) return result;
  return move({
    [transferableSymbol]: result.value.map((bytes: Bytes) => bytes.buffer),
    [valueSymbol]: result,
  } as never);
}
