import { Refusal } from '../base/refusal';
import type { QueryInput, QueryName, QueryOutput } from '../service/browse/queries';

export const CONNECTION_LOST =
  'The connection to the server was lost. Check that Tallytree is running, then try again.';

/** A request that fails, or whose answer does, has lost its connection, unless it was aborted. */
const throwLost =
  (signal?: AbortSignal) =>
  (error: unknown): never => {
    throw signal?.aborted ? error : new Refusal('connection', CONNECTION_LOST);
  };

/** Posts to one of the pages' own routes. A refusal keeps the server's words. */
async function answerTo(path: string, body: BodyInit, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(path, { method: 'POST', body, signal }).catch(throwLost(signal));
  if (response.ok) return response;
  if (response.headers.get('content-type') !== 'application/problem+json') {
    throw new Refusal(
      'connection',
      `The server, or a proxy before it, answered with status ${response.status}. Try again.`,
    );
  }
  const { code, detail } = await response.json().catch(throwLost(signal));
  throw new Refusal(code, detail);
}

/** The answer's text. */
export async function post(path: string, body: BodyInit, signal?: AbortSignal): Promise<string> {
  return (await answerTo(path, body, signal)).text().catch(throwLost(signal));
}

/** The answer's whole lines, as they come. */
export async function* postForLines(
  path: string,
  body: BodyInit,
  signal: AbortSignal,
): AsyncGenerator<string> {
  const reader = (await answerTo(path, body, signal)).body?.getReader();
  const decoder = new TextDecoder();
  for (let begun = ''; reader; ) {
    const { done, value } = await reader.read().catch(throwLost(signal));
    if (done) return;
    const lines = decoder.decode(value, { stream: true }).split('\n');
    lines[0] = begun + lines[0];
    begun = lines.pop() as string;
    yield* lines;
  }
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
