import type { IncomingMessage, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../base/refusal';
import { MAX_FILE_BYTES } from '../formats/limits';
import { allow } from '../service/access';
import { jobPools } from '../service/jobs/run-job';
import { identify } from './identify';

/** A batch is JSON, so it can be larger than the file it came from. `next.config.mjs` allows as much. */
const MAX_BATCH_BYTES = 2 * MAX_FILE_BYTES;
const LARGE_BYTES = 1_000_000;
/** One being worked on, and one arriving. */
const LARGE_AT_ONCE = 2;
/** A client that neither sends nor reads for this long is cut off: it holds a turn, or a download's snapshot. */
const STALL_MS = 60_000;

let running = 0;
const waiting: (() => void)[] = [];

async function takeTurn(response: ServerResponse): Promise<void> {
  if (running < LARGE_AT_ONCE) running++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  const leave = async (): Promise<void> => {
    // A sender who left may still have a body in the queue.
    while (jobPools().heavy.queueSize > 0) await sleep(100);
    const next = waiting.shift();
    if (next) next();
    else running--;
  };
  if (response.closed) leave();
  else response.once('close', leave);
}

/**
 * Decides on a body by its declared length, before any of it is read. Node holds the sender to that length.
 * A large one needs the importer role, and waits in the sender's socket until its turn.
 */
export async function admitBody(request: IncomingMessage, response: ServerResponse): Promise<void> {
  let queued = false;
  response.setTimeout(STALL_MS, () => {
    if (response.writableNeedDrain || (!request.complete && !queued)) response.destroy();
  });
  if (request.headers['transfer-encoding']) {
    throw new Refusal(
      'lengthRequired',
      'Send the body with a Content-Length, so that its size is known before it is read.',
    );
  }
  const length = Number(request.headers['content-length'] ?? 0);
  const [limit, what] = request.url?.startsWith('/api/')
    ? [MAX_FILE_BYTES, 'file']
    : [MAX_BATCH_BYTES, 'batch'];
  if (length > limit)
    throw new Refusal('limit', `The ${what} is larger than the limit of ${limit / 1e6} MB. Split the file.`);
  if (length <= LARGE_BYTES) return;

  const { authorization = '', cookie = '' } = request.headers;
  allow((await identify(new Headers({ authorization, cookie }))).actor, 'importer');
  queued = true;
  await takeTurn(response);
  queued = false;
  request.socket.setTimeout(STALL_MS);
}
