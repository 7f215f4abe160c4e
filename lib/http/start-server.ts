import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import next from 'next';
import { Refusal } from '../base/refusal';
import { localActor } from '../service/access';
import { failureOf } from '../service/failure';
import { packageFile } from '../service/home';
import { jobPools, runJob } from '../service/jobs/run-job';
import { log } from '../service/log';
import { sharedStore } from '../store/open-store';
import { admitBody } from './admit-body';
import { CLIENT_ADDRESS_HEADER, isLoopback, SIGN_IN_HOW, signInConfig } from './config';
import { clientAddress, guardOrigin } from './guard';
import { problemResponse } from './problem';
import { securityHeaders } from './security-headers';

// Our own HTTP server stands in front of Next.js, because a `proxy.ts` cuts bodies at 10 MB and
// sees them only after they are buffered.

export type Running = { address: string; stop(): Promise<void> };

/** How long requests under way get to finish at a stop. */
const GRACE_MS = 60_000;

/** Each thread with a batch of the size that it usually gets. */
const REHEARSALS = [
  ['light', 2_000],
  ['heavy', 24_000],
] as const;

function logWhenDone(request: IncomingMessage, response: ServerResponse): void {
  // Ids and search words are users' data, so the query and the ids in a path stay out.
  const path = (request.url ?? '')
    .split('?')[0]
    .replace(/^(\/api\/v1\/(?:objects|categories))\/[^/]+/, '$1/{id}');
  if (path.startsWith('/_next/')) return;
  const started = performance.now();
  response.once('close', () => {
    log('request', {
      method: request.method,
      path,
      status: response.statusCode,
      ms: Math.round(performance.now() - started),
    });
  });
}

async function refuse(response: ServerResponse, error: unknown): Promise<void> {
  if (response.headersSent) return void response.destroy();
  const problem = problemResponse(failureOf(error));
  // The body is not read, so the connection can't carry another request.
  response.writeHead(problem.status, { ...Object.fromEntries(problem.headers), connection: 'close' });
  response.end(await problem.text());
}

export async function startServer({ port, host }: { port: number; host: string }): Promise<Running> {
  const signIn = signInConfig();
  if (!signIn && !isLoopback(host)) {
    throw new Refusal(
      'config',
      `On ${host} other machines could get in, so sign-in must be on. ${SIGN_IN_HOW}`,
    );
  }
  const store = await sharedStore();
  const dev = process.env.NODE_ENV === 'development';

  // Listening comes first, so that a port in use is told at once. Early requests wait for Next.js.
  let start: (handler: RequestListener) => void = () => {};
  const started = new Promise<RequestListener>((resolve) => {
    start = resolve;
  });
  const server = createServer(
    { requestTimeout: 30 * 60_000, keepAliveTimeout: 65_000 },
    async (request, response) => {
      logWhenDone(request, response);
      try {
        const origin = guardOrigin(request, signIn);
        const headers = securityHeaders(origin, dev);
        for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
        await admitBody(request, response);
        // Next.js takes its nonce from the request, and checks a server action's Origin against this host.
        request.headers['content-security-policy'] = headers['content-security-policy'];
        request.headers['x-forwarded-host'] = origin.host;
        request.headers[CLIENT_ADDRESS_HEADER] = clientAddress(request);
        await (await started)(request, response);
      } catch (error) {
        await refuse(response, error);
      }
    },
  );
  await once(server.listen(port, host), 'listening');
  const bound = (server.address() as AddressInfo).port;

  const pools = Object.values(jobPools());
  for (const [lane, size] of REHEARSALS) {
    // The job's thread logs any failure, and the first real job reports its own.
    runJob({ store, actor: localActor() }, 'rehearsePreview', { size }, { lane }).catch(() => {});
  }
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

  return {
    address: `http://${host.includes(':') ? `[${host}]` : host}:${bound}`,
    async stop() {
      const closed = once(server.close(), 'close');
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      const impatience = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await closed;
      clearInterval(sweep);
      clearTimeout(impatience);
      // A commit whose client has gone still ends whole.
      await Promise.all(pools.map((pool) => pool.close()));
      await store.close();
    },
  };
}
