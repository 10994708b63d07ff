import { z } from 'zod';
import { VERSION } from '../../core/base/version.ts';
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

const json = (schema: object): object => ({ 'application/json': { schema } });

function operation({ summary, query, params, body, upload, response }: Route): object {
  const sent = upload ? { 'application/octet-stream': {} } : body && json(jsonSchema(body, 'input'));
  return {
    summary,
    parameters: [...parameters(params, 'path'), ...parameters(query, 'query')],
    ...(sent && { requestBody: { required: true, content: sent } }),
    responses: {
      200: { description: summary, ...(response && { content: json(jsonSchema(response, 'output')) }) },
      default: {
        description: 'A refusal, with its cause',
        content: json({ type: 'object', properties: { error: { type: 'string' } } }),
      },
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
    components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
    paths,
  };
}
