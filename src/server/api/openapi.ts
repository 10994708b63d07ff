import { z } from 'zod';
import { VERSION } from '../../core/base/version.ts';
import { refusalSchema } from '../../core/monitor/api.ts';
import { API, type Route } from './route.ts';

function jsonSchema(schema: z.ZodType, io: 'input' | 'output'): z.core.JSONSchema.BaseSchema {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io, unrepresentable: 'any' });
  return rest;
}

function parameters(schema: z.ZodType | undefined, place: 'path' | 'query'): object[] {
  const { properties = {}, required = [] } = schema ? jsonSchema(schema, 'input') : {};
  return Object.entries(properties).map(([name, each]) => ({
    name,
    in: place,
    required: required.includes(name),
    schema: each,
  }));
}

const FILE = { 'application/octet-stream': {} };
const json = (schema: object): object => ({ 'application/json': { schema } });

function refusalsOf({ method, query, params, body, upload, refusals }: Route): Record<string, string> {
  const sends = method !== 'GET';
  return {
    ...((sends || query || params) && { 400: 'A value is wrong; `problems` names each' }),
    401: 'A token is needed',
    403: sends
      ? 'The token may only view, or the request is from another origin or host name'
      : 'The host name is not known',
    ...refusals,
    ...((body || upload) && { 413: 'The body is too large', 415: 'The body is not of the type that is taken' }),
    429: 'Too many requests',
    default: 'A fault, with its cause',
  };
}

function operation(described: Route): object {
  const { summary, query, params, body, upload, response } = described;
  const sent = upload ? FILE : body && json(jsonSchema(body, 'input'));
  const refusal = json({ $ref: '#/components/schemas/Refusal' });
  return {
    summary,
    parameters: [...parameters(params, 'path'), ...parameters(query, 'query')],
    ...(sent && { requestBody: { required: true, content: sent } }),
    responses: {
      200: { description: summary, content: response === 'file' ? FILE : json(jsonSchema(response, 'output')) },
      ...Object.fromEntries(
        Object.entries(refusalsOf(described)).map(([status, description]) => [
          status,
          { description, content: refusal },
        ]),
      ),
    },
  };
}

/** OpenAPI 3.1, whose schemas are plain JSON Schema, from the same table that checks the requests. */
export function describeApi(routes: readonly Route[]): object {
  const paths: Record<string, object> = {};
  for (const each of routes) {
    const path = API + each.path.replace(/:(\w+)/g, '{$1}');
    paths[path] = { ...paths[path], [each.method.toLowerCase()]: operation(each) };
  }
  return {
    openapi: '3.1.0',
    info: {
      title: 'Keelwatch',
      version: VERSION,
      description: 'Lengths are metres, times are UTC, and unknown is null. No token is needed on loopback.',
    },
    security: [{ token: [] }, {}],
    components: {
      schemas: { Refusal: jsonSchema(refusalSchema, 'output') },
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    },
    paths,
  };
}
