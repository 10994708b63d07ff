import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { VERSION } from '../core/base/version.ts';
import { type Session, sessionSchema } from '../core/monitor/api.ts';
import type { ServerConfig } from '../ingest/config/unit-schema.ts';
import { createGate, type Gate } from './access/gate.ts';
import type { Tokens } from './access/tokens.ts';
import { addRoutes, type Route, route } from './api/route.ts';
import { createHttp, listenProblem } from './http.ts';

export interface SiteOptions {
  server: ServerConfig;
  port: number;
  tokens: Tokens | null;
}

/** The pages and the API behind their gate, aboard or ashore. */
export interface Site {
  app: FastifyInstance;
  gate: Gate;
  /** Gives the port. */
  open(routes: Route[], kind: Pick<Session, 'monitoring' | 'fleet'>): Promise<number>;
}

export interface Service {
  port: number;
  stop(): Promise<void>;
}

export function createSite({ server, port, tokens }: SiteOptions): Site {
  const gate = createGate(server, tokens);
  const app = createHttp(server, gate);
  async function open(given: Route[], kind: Pick<Session, 'monitoring' | 'fleet'>): Promise<number> {
    let described: Promise<unknown> | undefined;
    const routes: Route[] = [
      ...given,
      route({
        method: 'GET',
        path: '/session',
        summary: "The caller's role, and what this unit is",
        response: sessionSchema,
        handle: ({ request }): Session => ({ role: request.role, ...kind, version: VERSION }),
      }),
      route({
        method: 'GET',
        path: '/openapi.json',
        summary: 'This description',
        response: z.looseObject({ openapi: z.string() }),
        handle: () => (described ??= import('./api/openapi.ts').then(({ describeApi }) => describeApi(routes))),
      }),
    ];
    addRoutes(app, routes);
    try {
      await app.listen({ port, host: server.host === 'localhost' ? '127.0.0.1' : server.host });
    } catch (error) {
      throw listenProblem(error, port, '--port');
    }
    return (app.server.address() as AddressInfo).port;
  }
  return { app, gate, open };
}
