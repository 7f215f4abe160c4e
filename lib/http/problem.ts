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
  methodNotAllowed: 405,
  stale: 409,
  lengthRequired: 411,
  limit: 413,
  failed: 500,
  unavailable: 503,
  diskFull: 507,
};

export const problemSchema = z.object({
  title: z.string(),
  status: z.int(),
  code: z.string(),
  detail: z.string(),
});

/** An error as RFC 9457 has it. */
export function problemResponse({ code, message }: Failure): Response {
  const status = STATUS[code] ?? 422;
  const problem: z.infer<typeof problemSchema> = {
    title: STATUS_CODES[status] ?? '',
    status,
    code,
    detail: message,
  };
  const headers = {
    'content-type': 'application/problem+json',
    ...(status === 401 && { 'www-authenticate': 'Bearer' }),
  };
  return new Response(JSON.stringify(problem), { status, headers });
}

export async function respond(work: () => Promise<Response>): Promise<Response> {
  const response = await work().catch((error: unknown) => problemResponse(failureOf(error)));
  response.headers.set('cache-control', 'no-store');
  return response;
}
