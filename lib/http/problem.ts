import { STATUS_CODES } from 'node:http';
import * as z from 'zod';
import type { Failure } from '../base/result';
import { failureOf } from '../service/failure';

/** Any other refusal is a request that was understood but can't be done: 422. */
const STATUS: Record<string, number> = {
  badRequest: 400,
  badBatch: 400,
  usage: 400,
  signedOut: 401,
  forbidden: 403,
  notFound: 404,
  noPicture: 404,
  methodNotAllowed: 405,
  stale: 409,
  limit: 413,
  failed: 500,
  noDecoder: 501,
  unknownHost: 502,
  connectionFailed: 502,
  badCertificate: 502,
  hostBusy: 502,
  unavailable: 503,
  tooSlow: 504,
  diskFull: 507,
};

/** Long enough for a database to restart, or for some transfers to end. */
const RETRY_SECONDS = 5;

export const problemSchema = z.object({
  title: z.string(),
  status: z.int(),
  code: z.string(),
  detail: z.string(),
  host: z.string().optional().describe('The host that a picture failed at.'),
});

/** An error as RFC 9457 has it. */
export function problemResponse({ code, message }: Failure, { host }: { host?: string } = {}): Response {
  const status = STATUS[code] ?? 422;
  const problem: z.infer<typeof problemSchema> = {
    title: STATUS_CODES[status] ?? '',
    status,
    code,
    detail: message,
    host,
  };
  const body = JSON.stringify(problem);
  const headers = {
    'content-type': 'application/problem+json',
    // An answer that comes before the request's end is whole by its length, while the connection stays open.
    'content-length': String(Buffer.byteLength(body)),
    ...(status === 401 && { 'www-authenticate': 'Bearer' }),
  };
  return new Response(body, { status, headers });
}

export function withCommonHeaders(response: Response): Response {
  const { headers, status } = response;
  if (!/^private, max-age/.test(headers.get('cache-control') ?? '')) headers.set('cache-control', 'no-store');
  // better-auth tells the wait under a name of its own.
  if (status === 429 || status === 503)
    headers.set('retry-after', headers.get('x-retry-after') ?? String(RETRY_SECONDS));
  return response;
}

export async function respond(work: () => Promise<Response>): Promise<Response> {
  return withCommonHeaders(await work().catch((error: unknown) => problemResponse(failureOf(error))));
}
