import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../base/refusal';
import { MAX_FILE_BYTES } from '../formats/limits';
import { allow } from '../service/access';
import { jobPools } from '../service/jobs/run-job';
import { identify } from './identify';
import { type Exchange, headersOf } from './wire/exchange';
import type { Spool } from './wire/spool';
import { Turns } from './wire/turns';

/** A batch is JSON, so it can be larger than the file it came from. `next.config.mjs` allows as much. */
const MAX_BATCH_BYTES = 2 * MAX_FILE_BYTES;
/** For a form's boundaries and headers. Its file is held to the limit when it is taken out. */
const FORM_BYTES = 100_000;
const LARGE_BYTES = 1_000_000;

/** One large body being worked on, and one ready in memory. */
const turns = new Turns(2);

export function tooLarge(what: 'file' | 'batch'): Refusal {
  const limit = what === 'file' ? MAX_FILE_BYTES : MAX_BATCH_BYTES;
  return new Refusal('limit', `The ${what} is larger than the limit of ${limit / 1e6} MB. Split the file.`);
}

function refusePastLimit({ request, path }: Exchange, size: number): void {
  if (size > MAX_BATCH_BYTES && !path.startsWith('/api/')) throw tooLarge('batch');
  const wrapping = /^multipart\//i.test(request.headers['content-type'] ?? '') ? FORM_BYTES : 0;
  if (size > MAX_FILE_BYTES + wrapping && path.startsWith('/api/')) throw tooLarge('file');
}

/** The turn ends when the answer begins, so a slow reader holds none. */
async function endTurnLater({ response, over }: Exchange, end: () => void): Promise<void> {
  // A sender who left may still have a body in the queue.
  while (!(response.headersSent || over.aborted) || jobPools().heavy.queueSize > 0) await sleep(50);
  end();
}

/**
 * Receives a request's body whole, as fast as it comes: a proxy gives up on a server that does not read.
 * A large one needs the importer role, and then waits for its turn, so a slow sender holds none.
 */
export async function admitBody(exchange: Exchange, body: Spool): Promise<void> {
  const { request, response } = exchange;
  let isLarge = false;
  const admit = async (size: number): Promise<void> => {
    refusePastLimit(exchange, size);
    if (isLarge || size <= LARGE_BYTES) return;
    allow((await identify(headersOf(request))).actor, 'importer');
    isLarge = true;
  };
  // A declared length is judged before anything is read, and Node holds the sender to it.
  await admit(Number(request.headers['content-length'] ?? 0));
  if (request.headers.expect && request.httpVersion === '1.1') response.writeContinue();
  for await (const bytes of request.iterator({ destroyOnReturn: false })) {
    await admit(body.size + bytes.length);
    await body.write(bytes);
  }
  if (isLarge) endTurnLater(exchange, await turns.take());
}
