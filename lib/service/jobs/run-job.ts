import { Piscina } from 'piscina';
import { type Result, unwrap } from '../../core/result';
import { readerFor } from '../../read/read-source';
import { Refusal } from '../../read/refusal';
import { type Actor, allow, type Caller } from '../access';
import { failureOf } from '../failure';
import { packageFile } from '../home';
import type { JobInput, JobName, JobOutput } from './jobs';

// Planning and writing run off the thread that serves requests. Heavy jobs take turns in one
// thread, which bounds memory; light ones share another, so that they never queue behind a heavy one.

export type Lane = 'light' | 'heavy';

export type Task = { name: JobName; actor: Actor | null; input: unknown; dropped: Int32Array };

const POOLS = Symbol.for('tallytree.pools');
const holder = globalThis as { [POOLS]?: Record<Lane, Piscina> };

/** The process's two pools, shared by every bundle that runs in it. */
export function jobPools(): Record<Lane, Piscina> {
  const pool = (concurrentTasksPerWorker: number, maxYoungGenerationSizeMb: number): Piscina =>
    new Piscina({
      filename: packageFile('dist', 'job-thread.js'),
      minThreads: 1,
      maxThreads: 1,
      concurrentTasksPerWorker,
      // Waiting on atomics would stop the thread's event loop between jobs, and with it the database's sockets.
      atomics: 'disabled',
      resourceLimits: { maxYoungGenerationSizeMb },
      // At a stop, a commit whose client has gone still gets to finish.
      closeTimeout: 600_000,
    }).on('error', failureOf);
  holder[POOLS] ??= { light: pool(64, 32), heavy: pool(1, 48) };
  return holder[POOLS];
}

/** `input.body` is handed over, not copied. A job whose `signal` aborts before its turn is not run. */
export async function runJob<N extends JobName>(
  { actor }: Caller,
  name: N,
  input: JobInput<N>,
  { lane, signal }: { lane: Lane; signal?: AbortSignal },
): Promise<JobOutput<N>> {
  // Piscina's own abort ends the thread, which is not safe inside SQLite.
  const dropped = new Int32Array(new SharedArrayBuffer(4));
  signal?.addEventListener('abort', () => Atomics.store(dropped, 0, 1));
  const task: Task = { name, actor, input, dropped };
  const transferList = 'body' in input ? [input.body.buffer] : [];
  try {
    return unwrap((await jobPools()[lane].run(task, { transferList })) as Result<JobOutput<N>>);
  } catch (error) {
    if ((error as { code?: string }).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    throw new Refusal(
      'unavailable',
      'The server ran out of memory, and nothing was written. Split the file.',
    );
  }
}

const LIGHT_BYTES = 200_000;

/** A small body can still ask for much: these touch as many records as are stored. */
const UNBOUNDED = /"kind":"undo"|"removeMissing":true|"action":"removeMeasure"/;

/** Gzip and workbooks go by the heavy lane whatever their size, which says little of what they hold. */
export function laneOfFile(body: Uint8Array, removeMissing = false): Lane {
  return body.length > LIGHT_BYTES || removeMissing || readerFor(body).name !== 'text' ? 'heavy' : 'light';
}

/** Runs a job whose input is a batch as JSON, in the lane that suits it. */
export async function runBatch<N extends 'preview' | 'answer' | 'commit'>(
  caller: Caller,
  name: N,
  source: Blob | Request,
  signal?: AbortSignal,
): Promise<JobOutput<N>> {
  allow(caller.actor, 'importer');
  const body = new Uint8Array(await source.arrayBuffer());
  const heavy = body.length > LIGHT_BYTES || UNBOUNDED.test(new TextDecoder().decode(body));
  return runJob(caller, name, { body }, { lane: heavy ? 'heavy' : 'light', signal });
}
