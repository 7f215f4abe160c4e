import { Refusal } from '../base/refusal';
import type { QueryInput, QueryName, QueryOutput } from '../service/browse/queries';

export const CONNECTION_LOST =
  'The connection to the server was lost. Check that Tallytree is running, then try again.';

/** Posts to one of the pages' own routes, and returns the answer's text. A refusal keeps the server's words. */
export async function post(path: string, body: BodyInit, signal?: AbortSignal): Promise<string> {
  let response: Response;
  let text: string;
  try {
    response = await fetch(path, { method: 'POST', body, signal });
    text = await response.text();
  } catch (error) {
    throw signal?.aborted ? error : new Refusal('connection', CONNECTION_LOST);
  }
  if (response.ok) return text;
  if (response.headers.get('content-type') !== 'application/problem+json') {
    throw new Refusal(
      'connection',
      `The server, or a proxy before it, answered with status ${response.status}. Try again.`,
    );
  }
  const { code, detail } = JSON.parse(text);
  throw new Refusal(code, detail);
}

export async function ask<N extends QueryName>(
  name: N,
  input: QueryInput<N>,
  signal?: AbortSignal,
): Promise<QueryOutput<N>> {
  return JSON.parse(await post(`/data/query/${name}`, JSON.stringify(input ?? {}), signal));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A random key. `randomUUID` is missing on pages served over plain HTTP. */
export function newKey(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
}
