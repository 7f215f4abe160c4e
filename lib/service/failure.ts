import { isRefusal } from '../base/refusal';
import type { Failure, Result } from '../base/result';
import { log } from './log';
import { troubleOf } from './troubles';

/** better-auth wraps whatever fails while it looks a session up. */
function unwrapped(error: unknown): unknown {
  const { body, cause } = error as { body?: { code?: string }; cause?: unknown };
  return (body?.code === 'FAILED_TO_GET_SESSION' && cause) || error;
}

/** What to tell the user of any error. Only what is not their doing is logged. */
export function failureOf(error: unknown): Failure {
  if (isRefusal(error)) return { code: error.code, message: error.message };
  const {
    code = '',
    message = String(error),
    stack = '',
  } = unwrapped(error) as Partial<NodeJS.ErrnoException>;
  // The frames alone: a database's message can quote a row.
  log('error', {
    code,
    at: stack
      .split('\n')
      .filter((line) => /^\s+at /.test(line))
      .map((line) => line.trim()),
  });
  return (
    troubleOf(String(code), message) ?? {
      code: 'failed',
      message: `Tallytree failed: ${message}`,
    }
  );
}

export async function attempt<T>(work: () => Promise<T>): Promise<Result<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, failure: failureOf(error) };
  }
}
