import type { IncomingMessage } from 'node:http';
import type { Deadline } from './deadline';

/** The whole body, or `undefined` as soon as it is known to be longer than `maxBytes`. */
export async function wholeBody(
  response: IncomingMessage,
  maxBytes: number,
  deadline: Deadline,
): Promise<Buffer | undefined> {
  const stated = Number(response.headers['content-length'] ?? 0);
  if (stated > maxBytes) {
    response.destroy();
    return undefined;
  }
  // One buffer to fill, since chunks that are joined at the end take twice the memory.
  let body = Buffer.allocUnsafe(stated);
  let length = 0;
  for await (const chunk of response) {
    deadline.heard();
    const needed = length + chunk.length;
    if (needed > maxBytes) return undefined;
    if (needed > body.length) body = Buffer.concat([body], Math.min(2 * needed, maxBytes));
    length += chunk.copy(body, length);
  }
  // A body of no stated length ends when its socket closes, also if it was we who closed it.
  deadline.signal.throwIfAborted();
  return body.subarray(0, length);
}

/** As much of the body's start as arrives. */
export async function firstBytes(response: IncomingMessage, maxBytes: number): Promise<Buffer> {
  let start = Buffer.alloc(0);
  try {
    for await (const chunk of response) {
      start = Buffer.concat([start, chunk]);
      if (start.length >= maxBytes) break;
    }
  } catch {
    // The status has come, and stands whatever becomes of the body.
  }
  return start.subarray(0, maxBytes);
}

/** Keeps the socket for the next request if the body has all come. Otherwise closes it, since a body may never end. */
export function skipBody(response: IncomingMessage): Buffer {
  if (response.complete) response.resume();
  else response.destroy();
  return Buffer.alloc(0);
}
