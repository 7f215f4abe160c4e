import * as z from 'zod';
import { problemSchema } from '../problem';
import type { Endpoint } from './endpoint';

type JsonSchema = z.core.JSONSchema.JSONSchema;

function jsonSchema(schema: z.ZodType): JsonSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { io: 'input' });
  return rest;
}

export type Parameter = {
  name: string;
  in: 'path' | 'header' | 'query';
  required: boolean;
  schema: JsonSchema;
};

const known = new WeakMap<Endpoint, Parameter[]>();

/** Where each parameter comes from, and its type. The router reads requests by this too. */
export function parametersOf(endpoint: Endpoint): Parameter[] {
  let parameters = known.get(endpoint);
  if (!parameters) {
    const { properties = {}, required = [] } = jsonSchema(endpoint.parameters);
    parameters = Object.entries(properties).map(([name, schema]) => ({
      name,
      in: endpoint.path.includes(`{${name}}`) ? 'path' : /^[A-Z]/.test(name) ? 'header' : 'query',
      required: required.includes(name),
      schema: schema as JsonSchema,
    }));
    known.set(endpoint, parameters);
  }
  return parameters;
}

function operationOf(endpoint: Endpoint): object {
  const { name, summary, role, takesFile, status = 200, answer } = endpoint;
  const content = Array.isArray(answer)
    ? Object.fromEntries(answer.map((type) => [type, {}]))
    : { 'application/json': { schema: jsonSchema(answer) } };
  return {
    operationId: name,
    summary,
    description: role ? `Takes the ${role} role.` : 'Open to all.',
    security: role ? [{ token: [] }] : [],
    parameters: parametersOf(endpoint),
    requestBody: takesFile && {
      required: true,
      description: 'The file itself, or a form with the file as its only part.',
      content: {
        'application/octet-stream': {},
        'multipart/form-data': {
          schema: {
            type: 'object',
            properties: { file: { type: 'string', format: 'binary' } },
            required: ['file'],
          },
        },
      },
    },
    responses: {
      [status]: { description: 'Done.', content },
      default: {
        description: 'Refused or failed.',
        content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
      },
    },
  };
}

export function openApiDocument(endpoints: readonly Endpoint[]): Record<string, unknown> {
  const paths: Record<string, Record<string, object>> = {};
  for (const endpoint of endpoints) {
    paths[endpoint.path] = {
      ...paths[endpoint.path],
      [endpoint.method.toLowerCase()]: operationOf(endpoint),
    };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Tallytree', version: '1' },
    servers: [{ url: '/api/v1' }],
    paths,
    components: {
      schemas: { Problem: jsonSchema(problemSchema) },
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    },
  };
}
