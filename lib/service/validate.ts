import * as z from 'zod';
import { MAX_CONDITIONS } from '../base/limits';
import { Refusal } from '../base/refusal';
import { textFault } from '../core/model/text-rules';

/** Text that either database can be asked about. */
export const text = z.string().refine((value) => !textFault(value), 'holds a NUL or a broken character');

/** A filter: see `readFilter`. */
export const where = z
  .array(text)
  .max(MAX_CONDITIONS)
  .describe(
    'ATTRIBUTE=VALUE. Values of one attribute are alternatives, and different attributes must all hold.',
  );

/** An import's number, an offset or the like. */
export const whole = z
  .int()
  .min(0)
  .max(2 ** 31 - 1);

export function validate<T>(schema: z.ZodType<T>, input: unknown, what = 'request'): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const where = path.length > 0 ? `${path.map(String).join('.')}: ` : '';
  throw new Refusal('badRequest', `The ${what} is not valid (${where}${message}).`);
}

export function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw new Refusal('badRequest', 'The request is not JSON, or was cut short.');
  }
}
