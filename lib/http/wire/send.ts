import type { Exchange } from './exchange';

/** The longest that a refused sender may go on sending, and may pause in it. They are nginx's own. */
const LINGER_MS = 30_000;
const LINGER_PAUSE_MS = 5_000;

/** Waits until `start` calls back, or the exchange is over. */
function until({ over }: Exchange, start: (done: () => void) => void): Promise<void> {
  return new Promise((resolve) => {
    if (over.aborted) return resolve();
    const done = (): void => {
      over.removeEventListener('abort', done);
      resolve();
    };
    over.addEventListener('abort', done);
    start(done);
  });
}

/**
 * Reads the rest of a refused body, and drops it. Closing on unread bytes resets the connection,
 * and a client that reads only once it has sent everything then never sees the answer.
 */
async function linger(exchange: Exchange): Promise<void> {
  const timers: NodeJS.Timeout[] = [];
  await until(exchange, (done) => {
    const pause = setTimeout(done, LINGER_PAUSE_MS);
    timers.push(pause, setTimeout(done, LINGER_MS));
    exchange.request
      .on('data', () => pause.refresh())
      .once('end', done)
      .resume();
  });
  for (const timer of timers) clearTimeout(timer);
}

/** Sends an answer at the client's pace. */
export async function send(exchange: Exchange, answer: Response): Promise<void> {
  const { request, response, over } = exchange;
  const isEarly = exchange.hasBody && !request.complete;
  response.statusCode = answer.status;
  for (const [name, value] of answer.headers) response.setHeader(name, value);
  if (isEarly) response.setHeader('connection', 'close');
  if (request.method === 'HEAD') await answer.body?.cancel();
  else {
    for await (const bytes of answer.body ?? []) {
      // A write that fails leaves the answer unfinished, which is how the log knows that it was cut.
      await until(exchange, (done) => response.write(bytes, (error) => error || done()));
      if (over.aborted) return;
    }
  }
  if (isEarly) await linger(exchange);
  response.end();
}
