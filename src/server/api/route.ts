import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { keyName, problemsOf } from '../../core/setup/problems.ts';
import { Refused } from './refused.ts';

/** One entry of the API. Its schemas check the request and make the OpenAPI page. */
export interface Route<Q = unknown, B = unknown, P = unknown> {
  method: 'GET' | 'POST' | 'PUT';
  /** Below /api/v1. */
  path: string;
  summary: string;
  query?: z.ZodType<Q>;
  body?: z.ZodType<B>;
  params?: z.ZodType<P>;
  /** A schema, or `file` for a download. */
  response: z.ZodType | 'file';
  /** The refusals of its own, beside those that any request can get. */
  refusals?: Partial<Record<404 | 409, string>>;
  /** In bytes, for a body that is a file. */
  upload?: number;
  /** Takes the gate's place, before any of the body is read. It throws to refuse. */
  guard?(request: FastifyRequest): void;
  handle(given: { query: Q; body: B; params: P; request: FastifyRequest; reply: FastifyReply }): unknown;
}

export const API = '/api/v1';

export function route<Q, B, P>(defined: Route<Q, B, P>): Route {
  return defined;
}

function checked(schema: z.ZodType | undefined, data: unknown): unknown {
  const result = schema?.safeParse(data ?? {});
  if (!schema || !result || result.success) return result?.data;
  const problems = problemsOf(schema, data, result.error).map(({ path, message }) => ({ key: keyName(path), message }));
  throw new Refused(400, problems.map(({ key, message }) => `${key || 'the body'}: ${message}`).join('; '), {
    problems,
  });
}

export function addRoutes(app: FastifyInstance, routes: readonly Route[]): void {
  for (const { method, path, query, body, params, upload, guard, handle } of routes) {
    app.route({
      method,
      url: API + path,
      config: { guard },
      ...(upload && { bodyLimit: upload }),
      async handler(request, reply) {
        if (upload && !Buffer.isBuffer(request.body))
          throw new Refused(415, 'Send the file as application/octet-stream.');
        const answer = await handle({
          query: checked(query, request.query),
          body: checked(body, request.body),
          params: checked(params, request.params),
          request,
          reply,
        });
        // A thread's answer is JSON already.
        if (typeof answer === 'string') reply.type('application/json');
        return answer;
      },
    });
  }
}
