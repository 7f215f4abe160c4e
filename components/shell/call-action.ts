import { unstable_isUnrecognizedActionError as isFromOlderBuild } from 'next/navigation';
import type { Result } from '@/lib/base/result';
import { CONNECTION_LOST } from '@/lib/client/requests';

function causeOf(error: unknown): string {
  if (isFromOlderBuild(error)) return 'Tallytree was updated meanwhile. Reload the page: a draft is kept.';
  if (error instanceof TypeError) return CONNECTION_LOST;
  // Next.js does not pass on what was answered in its place.
  return 'The server, or a proxy before it, turned the request away. You may be signed out, or the file too large for the proxy.';
}

/** A server action's result, also where the action was never reached. */
export function callAction<I, T>(action: (input: I) => Promise<Result<T>>, input: I): Promise<Result<T>> {
  return action(input).catch((error: unknown) => ({
    ok: false,
    failure: { code: 'connection', message: causeOf(error) },
  }));
}
