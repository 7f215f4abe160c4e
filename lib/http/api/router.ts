import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { allow } from '../../service/access';
import { validate } from '../../service/validate';
import { sharedStore } from '../../store/open-store';
import { identify } from '../identify';
import { answerOtherMethod } from '../methods';
import { type Exchange, headersOf } from '../wire/exchange';
import type { Spool } from '../wire/spool';
import { type Endpoint, endpoint } from './endpoint';
import { IMPORT_ENDPOINTS } from './import-endpoints';
import { openApiDocument, type Parameter, parametersOf } from './openapi';
import { PAST_ENDPOINTS } from './past-endpoints';
import { PICTURE_ENDPOINTS } from './picture-endpoints';
import { PROFILE_ENDPOINTS } from './profile-endpoints';
import { READ_ENDPOINTS } from './read-endpoints';
import { readUpload } from './upload';

export const ENDPOINTS: readonly Endpoint[] = [
  ...IMPORT_ENDPOINTS,
  ...PROFILE_ENDPOINTS,
  ...READ_ENDPOINTS,
  ...PAST_ENDPOINTS,
  ...PICTURE_ENDPOINTS,
  endpoint({
    name: 'openApi',
    summary: 'This document.',
    method: 'GET',
    path: '/openapi.json',
    role: null,
    parameters: z.object({}),
    answer: z.record(z.string(), z.unknown()),
    run: async () => openApiDocument(ENDPOINTS),
  }),
];

/** The path's parameters, where it fits the endpoint. */
function match({ path }: Endpoint, segments: readonly string[]): Map<string, string> | undefined {
  const pattern = path.split('/').slice(1);
  if (pattern.length !== segments.length) return undefined;
  if (pattern.some((part, at) => !part.startsWith('{') && part !== segments[at])) return undefined;
  return new Map(pattern.map((part, at) => [part.slice(1, -1), segments[at]]));
}

/** A URL holds only text. What does not convert is left for the schema to refuse. */
function typed(given: string[], { schema }: Parameter): unknown {
  if (schema.type === 'array') return given;
  const [text] = given;
  if ((schema.type === 'integer' || schema.type === 'number') && /^\d+$/.test(text)) return Number(text);
  if (schema.type === 'boolean' && (text === 'true' || text === 'false')) return text === 'true';
  return text;
}

function readParameters(
  found: Endpoint,
  inPath: Map<string, string>,
  query: URLSearchParams,
  headers: Headers,
): Record<string, unknown> {
  const parameters = parametersOf(found);
  // A misspelt `strict` must not pass for a lenient import.
  const stray = [...query.keys()].find((name) => !parameters.some((known) => known.name === name));
  if (stray !== undefined) throw new Refusal('badRequest', `There is no parameter ${quoted(stray)} here.`);
  const entries = parameters.flatMap((parameter) => {
    const { name } = parameter;
    const single = parameter.in === 'path' ? inPath.get(name) : headers.get(name);
    const given = parameter.in === 'query' ? query.getAll(name) : single ? [single] : [];
    return given.length > 0 ? [[name, typed(given, parameter)]] : [];
  });
  return validate(found.parameters, Object.fromEntries(entries));
}

/** Answers a request below /api/v1. `segments` are the rest of its path, decoded. */
export async function route(exchange: Exchange, segments: readonly string[], body: Spool): Promise<Response> {
  const { request, query, over } = exchange;
  const { method = '' } = request;
  const here = ENDPOINTS.filter((one) => match(one, segments));
  const found = here.find((one) => one.method === method.replace('HEAD', 'GET'));
  if (!found) {
    if (here.length === 0)
      throw new Refusal('notFound', 'There is no such route. /api/v1/openapi.json lists them.');
    return answerOtherMethod(method, [...new Set(here.map((one) => one.method))]);
  }
  const headers = headersOf(request);
  // Looking a token or a session up would put a wait for the database before health's own deadline.
  const caller = found.role ? await identify(headers) : { store: await sharedStore(), actor: null };
  if (found.role) allow(caller.actor, found.role);
  const inPath = match(found, segments) ?? new Map();
  const parameters = readParameters(found, inPath, new URLSearchParams(query), headers);
  const answer = await found.run(caller, parameters, {
    signal: over,
    upload: () => readUpload(headers, body),
  });
  return answer instanceof Response ? answer : Response.json(answer, { status: found.status });
}
