import { Refusal } from './refusal';

/** An error as plain data, since neither threads nor server actions pass an error's own fields on. */
export type Failure = { code: string; message: string };

export type Result<T> = { ok: true; value: T } | { ok: false; failure: Failure };

export function unwrap<T>(result: Result<T>): T {
  if (result.ok) return result.value;
  throw new Refusal(result.failure.code, result.failure.message);
}
