import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import next from 'next';
import { Refusal } from '../base/refusal';
import { within } from '../base/within';
import { type Caller, localActor } from '../service/access';
import { failureOf } from '../service/failure';
import { packageFile } from '../service/home';
import { askQuery } from '../service/jobs/off-thread';
import { jobPools, runJob } from '../service/jobs/run-job';
import { log } from '../service/log';
import { sharedClient } from '../service/outbound/client/guarded-client';
import { startCourier } from '../service/webhooks/courier';
import { sharedStore } from '../store/open-store';
import type { Store } from '../store/store';
import { SIGN_IN_HOW, signInConfig } from './config';
import { requestListener } from './request-listener';
import { isLoopback } from './sign-in/loopback';

// Our own HTTP server stands in front of Next.js, because a `proxy.ts` cuts bodies at 10 MB and
// sees them only after they are buffered.

export type Running = { address: string; stop(): Promise<void> };

/** At a stop, how long requests under way get to finish, and how long all of it may take. Both are within a minute. */
const GRACE_MS = 50_000;
const STOP_MS = 55_000;

/** Each thread with a batch of the size that it usually gets. */
const REHEARSALS = [
  ['light', 2_000],
  ['heavy', 24_000],
] as const;

/** The trend comes last. It reads the whole history, which its thread then keeps. */
async function rehearse(caller: Caller): Promise<void> {
  await Promise.all(REHEARSALS.map(([lane, size]) => runJob(caller, 'rehearsePreview', { size }, { lane })));
  await askQuery(caller, 'trend', { category: null });
}

type Parts = { server: Server; store: Store; stopCourier(): Promise<void> };

async function closeInOrder({ server, store, stopCourier }: Parts): Promise<void> {
  const closed = Promise.all([once(server.close(), 'close'), stopCourier()]);
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const impatience = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await closed;
  clearInterval(sweep);
  clearTimeout(impatience);
  // A commit whose client has gone still gets to finish.
  await Promise.all(Object.values(jobPools()).map((pool) => pool.close()));
  await store.close();
}

/** What has not ended in time is left to the process's exit. The database then rolls back any write. */
async function stop(parts: Parts): Promise<void> {
  const closing = closeInOrder(parts)
    .catch(failureOf)
    .then(() => true);
  if (!(await within(STOP_MS, closing))) log('error', { code: 'stopTimedOut' });
}

export async function startServer({ port, host }: { port: number; host: string }): Promise<Running> {
  const signIn = signInConfig();
  if (!signIn && !isLoopback(host)) {
    throw new Refusal(
      'config',
      `On ${host} other machines could get in, so sign-in must be on. ${SIGN_IN_HOW}`,
    );
  }
  // A wrong list of private hosts is told now, and not at the first picture.
  sharedClient();
  const store = await sharedStore();
  const dev = process.env.NODE_ENV === 'development';

  // Listening comes first, so that a port in use is told at once. Early requests wait for Next.js.
  let start: (handler: RequestListener) => void = () => {};
  const started = new Promise<RequestListener>((resolve) => {
    start = resolve;
  });
  const listener = requestListener({ signIn, dev, next: started });
  const server = createServer({ requestTimeout: 30 * 60_000, keepAliveTimeout: 65_000 }, listener);
  // Node would tell a sender to go on before its body is admitted.
  server.on('checkContinue', listener);
  await once(server.listen(port, host), 'listening');
  const bound = (server.address() as AddressInfo).port;
  const address = `http://${host.includes(':') ? `[${host}]` : host}:${bound}`;
  // By the environment, which Next.js's bundle shares with ours.
  process.env.TALLYTREE_LISTENS_AT = address;

  // The job's thread logs any failure, and the first real job reports its own.
  rehearse({ store, actor: localActor() }).catch(() => {});
  const app = next({
    dev,
    dir: packageFile(),
    hostname: host,
    port: bound,
    httpServer: server,
    ...(dev && { webpack: true }),
  });
  await app.prepare();
  start(app.getRequestHandler());

  const stopCourier = startCourier(store);
  return { address, stop: () => stop({ server, store, stopCourier }) };
}
