import { createServer, type RequestListener, type Server } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import fastifyStatic from '@fastify/static';
import fastify, { type FastifyInstance } from 'fastify';
import { InputError, messageOf } from '../core/base/input-error.ts';
import { DAY, MINUTE, SECOND } from '../core/base/units.ts';
import type { Role } from '../core/monitor/api.ts';
import type { ServerConfig } from '../ingest/config/unit-schema.ts';
import { readTextFile } from '../ingest/text-file.ts';
import { cookieName, type Gate, tokenInAddress } from './access/gate.ts';
import { Refused } from './api/refused.ts';
import type { Route } from './api/route.ts';
import { packageFile } from './package-files.ts';

declare module 'fastify' {
  interface FastifyRequest {
    role: Role;
  }
  interface FastifyContextConfig {
    guard?: Route['guard'];
  }
}

const HEADERS = {
  'content-security-policy':
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'no-store',
};
const MOST_BODY_BYTES = 2 ** 16;
const MOST_CONNECTIONS = 1000;

function serverFor({ tls }: ServerConfig, handler: RequestListener): Server {
  const options = { headersTimeout: 20 * SECOND, requestTimeout: 5 * MINUTE, keepAliveTimeout: MINUTE };
  if (!tls) return createServer(options, handler);
  const pem = { cert: readTextFile(tls.cert, 1), key: readTextFile(tls.key, 1) };
  try {
    return createTlsServer({ ...options, ...pem }, handler);
  } catch (error) {
    throw new InputError(`server.tls: the files are not a PEM certificate and its key: ${messageOf(error)}`);
  }
}

/** Requests are checked by their routes' own schemas, so fastify need not load its compilers. */
const noCompiler = (): never => {
  throw new Error('Routes carry no JSON Schema');
};

export function createHttp(config: ServerConfig, gate: Gate): FastifyInstance {
  const app = fastify({
    serverFactory: (handler) => Object.assign(serverFor(config, handler), { maxConnections: MOST_CONNECTIONS }),
    forceCloseConnections: true,
    bodyLimit: MOST_BODY_BYTES,
    schemaController: { compilersFactory: { buildValidator: noCompiler, buildSerializer: noCompiler } },
  });
  app.decorateRequest('role', 'viewer');
  app.addHook('onRequest', async (request, reply) => {
    reply.headers(HEADERS);
    const { guard } = request.routeOptions.config;
    if (guard) return guard(request);
    const verdict = gate(request.raw, request.method === 'GET' || request.method === 'HEAD' ? 'read' : 'write');
    if ('error' in verdict) return reply.code(verdict.status).send({ error: verdict.error });
    request.role = verdict.role;
    const token = request.url.startsWith('/?') ? tokenInAddress(request.raw) : undefined;
    if (token === undefined) return undefined;
    // The token leaves the address bar and the history at once, and no script can read it.
    const cookie = `${cookieName(request.raw)}=${token}; Path=/; Max-Age=${(365 * DAY) / SECOND}; HttpOnly; SameSite=Lax${config.tls ? '; Secure' : ''}`;
    return reply.header('set-cookie', cookie).redirect('/');
  });
  app.addContentTypeParser('application/octet-stream', { parseAs: 'buffer' }, (_request, body, done) =>
    done(null, body),
  );
  app.setErrorHandler((error: Error & { statusCode?: number }, _request, reply) => {
    if (error instanceof Refused) return reply.code(error.status).send({ error: error.message, ...error.more });
    const status = error instanceof InputError ? 400 : (error.statusCode ?? 500);
    if (status >= 500) process.stderr.write(`${error.stack}\n`);
    return reply.code(status).send({ error: error.message });
  });
  app.setNotFoundHandler((_request, reply) => reply.code(404).send({ error: 'There is no such route.' }));
  app.get('/healthz', () => ({ status: 'ok' }));
  app.register(fastifyStatic, { root: packageFile('dist/ui') });
  return app;
}

/** A port or address that cannot be had is the user's to mend. `key` is where it is set. */
export function listenProblem(error: unknown, port: number, key: string): unknown {
  const mend = {
    EADDRINUSE: `Port ${port} is in use: stop what holds it, or choose another with ${key}.`,
    EACCES: `Port ${port} is not permitted: choose one above 1023 with ${key}.`,
    EADDRNOTAVAIL: `The host for port ${port} is not an address of this computer: correct it, or use 0.0.0.0.`,
  }[(error as NodeJS.ErrnoException).code ?? ''];
  return mend ? new InputError(mend) : error;
}
