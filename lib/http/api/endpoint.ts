import type * as z from 'zod';
import type { Role } from '../../base/roles';
import type { Caller } from '../../service/access';
import type { Upload } from './upload';

/** `signal` aborts when the answer can no longer be sent. */
export type Call = { signal: AbortSignal; upload(): Promise<Upload> };

/** One operation of the HTTP API. Its schemas both validate a request and make the OpenAPI document. */
export type Endpoint<P extends z.ZodObject = z.ZodObject, R extends z.ZodType = z.ZodType> = {
  name: string;
  summary: string;
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** Below /api/v1, with `{name}` for a parameter. */
  path: string;
  /** Checked before the request is read, and again by the service. `null` is open to all. */
  role: Role | null;
  /** From the path and the query. One whose name starts with a capital is a header. */
  parameters: P;
  takesFile?: true;
  status?: 201;
  /** A JSON answer's schema, or the media types of a download. */
  answer: R | string[];
  run(caller: Caller, parameters: z.infer<P>, call: Call): Promise<z.infer<R> | Response>;
};

export const KEY_HEADER = 'Idempotency-Key';

export function endpoint<P extends z.ZodObject, R extends z.ZodType>(definition: Endpoint<P, R>): Endpoint {
  return definition as unknown as Endpoint;
}

/** Most clients resolve `.` and `..` in a path however they are encoded, so an id may stand in the query instead. */
export function byQuery(read: Endpoint, path: string): Endpoint {
  const summary = `${read.summary} The id is in the query, where it may also be "." or "..".`;
  return { ...read, name: `${read.name}ByQuery`, summary, path };
}
