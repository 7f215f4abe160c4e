import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { Refusal } from '../../base/refusal';
import { type Result, unwrap } from '../../base/result';
import type { Actor, Caller } from '../access';
import { failureOf } from '../failure';
import { packageFile } from '../home';
import { log } from '../log';
import { TRY_AGAIN } from '../troubles';
import type { Bytes, JobInput, JobName, JobOutput, Texts } from './jobs';

// Planning and writing run off the thread that serves requests. Heavy jobs take turns in one
// thread, which bounds memory; light ones share another, so that they never queue behind a heavy one.

export type Lane = 'light' | 'heavy';

export type Task = {
  name: JobName;
  actor: Actor | null;
  input: unknown;
  dropped: Int32Array;
  port?: MessagePort;
};

type JobOptions = { lane: Lane; signal?: AbortSignal };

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

/** A job answers its own failures, so the pool fails one only when its thread has gone, perhaps just after a commit. */
function threadDied(error: NodeJS.ErrnoException): never {
  const cause =
    error.code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? 'The server ran out of memory. Split the file, or give the server more.'
      : `The server's thread for this job stopped (${error.message}).`;
  log('threadDied', { code: error.code });
  throw new Refusal('unavailable', `${cause} ${TRY_AGAIN}`);
}

/** `input.body` is handed over, not copied. A job whose `signal` aborts before its turn is not run. */
export async function runJob<N extends JobName>(
  { actor }: Caller,
  name: N,
  input: JobInput<N>,
  { lane, signal, port }: JobOptions & { port?: MessagePort },
): Promise<JobOutput<N>> {
  // Piscina's own abort ends the thread, which is not safe inside SQLite.
  const dropped = new Int32Array(new SharedArrayBuffer(4));
  signal?.addEventListener('abort', () => Atomics.store(dropped, 0, 1));
  const task: Task = { name, actor, input, dropped, port };
  const transferList = [...('body' in input ? [input.body.buffer] : []), ...(port ? [port] : [])];
  const result = await jobPools()[lane].run(task, { transferList }).catch(threadDied);
  return unwrap(result as Result<JobOutput<N>>);
}

type TextJob = { [N in JobName]: JobOutput<N> extends Texts ? N : never }[JobName];

/** Answers with a job's texts while it is still making them. It rejects if the job fails before the first. */
export function streamJob<N extends TextJob>(
  caller: Caller,
  name: N,
  input: JobInput<N>,
  options: JobOptions,
): Promise<Response> {
  const { port1: listener, port2: port } = new MessageChannel();
  const headers = { 'content-type': name === 'preview' ? 'text/plain; charset=utf-8' : 'application/json' };
  return new Promise((resolve, reject) => {
    let response: Response | undefined;
    const body = new ReadableStream<Uint8Array>({
      start(stream) {
        listener.on('message', (bytes: Bytes | null) => {
          if (bytes) stream.enqueue(bytes);
          else {
            stream.close();
            listener.close();
          }
          response ??= new Response(body, { headers });
          resolve(response);
        });
        runJob(caller, name, input, { ...options, port }).catch((error: unknown) => {
          listener.close();
          stream.error(error);
          reject(error);
        });
      },
      cancel() {
        listener.removeAllListeners('message').close();
      },
    });
  });
}
