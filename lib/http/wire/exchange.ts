import type { IncomingMessage, ServerResponse } from 'node:http';

/** A request with its answer. `path` and `query` are as the client spelt them. */
export type Exchange = {
  request: IncomingMessage;
  response: ServerResponse;
  path: string;
  query: string;
  hasBody: boolean;
  /** Aborts when the answer has been sent, or no longer can be. */
  over: AbortSignal;
};

/** Made once: `abort` would make one with its stack for every request. */
const OVER = new DOMException('The request is over.', 'AbortError');

export function exchangeOf(request: IncomingMessage, response: ServerResponse): Exchange {
  // Not by `URL`, which would resolve the ids `.` and `..` as if they were folders.
  const [, path = '', query = ''] =
    /^(?:https?:\/\/[^/?]*)?([^?#]*)\??([^#]*)/i.exec(request.url ?? '') ?? [];
  const over = new AbortController();
  const { socket, headers } = request;
  const end = (): void => {
    socket.off('close', end);
    over.abort(OVER);
  };
  response.once('close', end);
  // An answer that waits behind another on its connection is not told when that closes.
  socket.setMaxListeners(0).once('close', end);
  const hasBody = 'transfer-encoding' in headers || Number(headers['content-length']) > 0;
  return { request, response, path, query, hasBody, over: over.signal };
}

export function headersOf({ headers }: IncomingMessage): Headers {
  return new Headers(Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]));
}

export function whenOver({ over }: Exchange, then: () => void): void {
  if (over.aborted) then();
  else over.addEventListener('abort', then);
}
