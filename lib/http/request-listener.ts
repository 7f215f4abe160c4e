import type { IncomingMessage, RequestListener } from 'node:http';
import { Readable } from 'node:stream';
import { Refusal } from '../base/refusal';
import { failureOf } from '../service/failure';
import { admitBody } from './admit-body';
import { route } from './api/router';
import { CLIENT_ADDRESS_HEADER, type SignIn } from './config';
import { clientAddress, guardOrigin } from './guard';
import { answerOtherMethod, methodsOfNext } from './methods';
import { problemResponse, withCommonHeaders } from './problem';
import { securityHeaders } from './security-headers';
import { cutStalled } from './wire/cut-stalled';
import { type Exchange, exchangeOf, whenOver } from './wire/exchange';
import { logRequest } from './wire/log-request';
import { send } from './wire/send';
import { Spool } from './wire/spool';

type Setting = { signIn: SignIn | undefined; dev: boolean; next: Promise<RequestListener> };

function segmentsOf(path: string): string[] {
  try {
    return path.split('/').filter(Boolean).map(decodeURIComponent);
  } catch {
    throw new Refusal('badRequest', 'The path is not percent-encoded UTF-8. Write a % in an id as %25.');
  }
}

/** The request as Next.js is to read it, with its body from the spool. */
function withBody(request: IncomingMessage, body: Spool): IncomingMessage {
  const { method, url, httpVersion, socket } = request;
  const { 'transfer-encoding': _, ...rest } = request.headers;
  const headers = { ...rest, 'content-length': String(body.size) };
  const stream = Readable.from(body.read(), { objectMode: false });
  return Object.assign(stream, {
    method,
    url,
    httpVersion,
    socket,
    headers,
    complete: true,
  }) as IncomingMessage;
}

/** Gives the answer, unless that is left to Next.js. */
async function answer(
  exchange: Exchange,
  body: Spool,
  { signIn, dev, next }: Setting,
): Promise<Response | undefined> {
  const { request, response, path, hasBody, over } = exchange;
  const origin = guardOrigin(request, signIn);
  const headers = securityHeaders(origin, dev);
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  const [first, second, ...rest] = segmentsOf(path);
  if (hasBody) await admitBody(exchange, body);
  over.throwIfAborted();

  // Not through Next.js, which drops an answer's Content-Length and resolves the ids `.` and `..`.
  if (first === 'api' && second === 'v1') return route(exchange, rest, body);

  const { method = '' } = request;
  const served = methodsOfNext(path);
  if (!served.includes(method.replace('HEAD', 'GET'))) return answerOtherMethod(method, served);
  // Next.js takes its nonce from the request, and checks a server action's Origin against this host.
  request.headers['content-security-policy'] = headers['content-security-policy'];
  request.headers['x-forwarded-host'] = origin.host;
  request.headers[CLIENT_ADDRESS_HEADER] = clientAddress(request);
  await (await next)(hasBody ? withBody(request, body) : request, response);
  return undefined;
}

/** Takes every request through the guards, and then to the API or to Next.js. */
export function requestListener(setting: Setting): RequestListener {
  return async (request, response) => {
    const exchange = exchangeOf(request, response);
    logRequest(exchange);
    cutStalled(exchange);
    const body = new Spool();
    try {
      const given = await answer(exchange, body, setting).catch((error: unknown) => {
        if (response.headersSent || request.errored || error === exchange.over.reason) throw error;
        // What a refused sender has sent so far takes no room while the rest is dropped.
        return body.close().then(() => problemResponse(failureOf(error)));
      });
      if (given) await send(exchange, withCommonHeaders(given));
    } catch (error) {
      // A client that left is no fault of ours.
      if (!request.socket.destroyed) failureOf(error);
      response.destroy();
    }
    whenOver(exchange, () => body.close().catch(failureOf));
  };
}
