import { log } from '../../service/log';
import { type Exchange, whenOver } from './exchange';

/** As nginx logs a request whose connection closed before any answer. */
const UNANSWERED = 499;

export function logRequest(exchange: Exchange): void {
  const { request, response } = exchange;
  // Ids and search words are users' data, so the query and the ids in a path stay out.
  const path = exchange.path.replace(/^(\/+api\/+v1\/+(?:objects|categories|profiles))\/+[^/]+/, '$1/{id}');
  if (path.startsWith('/_next/')) return;
  const started = performance.now();
  whenOver(exchange, () => {
    const { method } = request;
    const status = response.headersSent ? response.statusCode : UNANSWERED;
    // A refused sender may well leave as soon as it has read why.
    const isWhole = response.writableEnded || (response.headersSent && status >= 400);
    const cut = isWhole ? undefined : response.errored?.message === 'stalled' ? 'stalled' : 'closed';
    log('request', { method, path, status, ms: Math.round(performance.now() - started), cut });
    if (cut && response.hasHeader('content-length')) log('error', { code: 'downloadCut', path, cut });
  });
}
