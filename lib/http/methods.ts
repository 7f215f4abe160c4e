import { problemResponse } from './problem';

/** What Next.js serves, by the first pattern that fits the path. Its own answers name no methods. */
const NEXT_METHODS: [RegExp, string[]][] = [
  [/^\/(_next|samples)\/|^\/(icon\.svg|api\/auth\/callback\/oidc)$/, ['GET']],
  [/^\/(data|api\/auth)\//, ['POST']],
];
/** A page takes its server actions by POST. */
const PAGE_METHODS = ['GET', 'POST'];

export function methodsOfNext(path: string): string[] {
  return NEXT_METHODS.find(([pattern]) => pattern.test(path))?.[1] ?? PAGE_METHODS;
}

/** The answer to OPTIONS, or to a method that is not served. */
export function answerOtherMethod(method: string, served: readonly string[]): Response {
  const allowed = served.includes('GET') ? [...served, 'HEAD'] : served;
  const answer =
    method === 'OPTIONS'
      ? new Response(null, { status: 204 })
      : problemResponse({ code: 'methodNotAllowed', message: `Use ${served.join(' or ')} here.` });
  answer.headers.set('allow', [...allowed, 'OPTIONS'].sort().join(', '));
  return answer;
}
