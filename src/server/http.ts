import fastifyStatic from '@fastify/static';
import fastify, { type FastifyInstance } from 'fastify';
import { InputError } from '../core/input-error.ts';
import { Refused } from './api/route.ts';
import { isCrossOrigin } from './origin.ts';
import { packageFile } from './package-files.ts';
import { Busy } from './threads.ts';

export function createHttp(): FastifyInstance {
  const app = fastify({ forceCloseConnections: true });
  app.addHook('onRequest', async (request, reply) => {
    if (request.method !== 'GET' && isCrossOrigin(request.raw)) {
      await reply.code(403).send({ error: 'A write from another origin is refused.' });
    }
  });
  app.setErrorHandler((error: Error & { statusCode?: number }, _request, reply) => {
    if (error instanceof Refused) return reply.code(error.status).send({ error: error.message, ...error.more });
    const status = error instanceof InputError ? 400 : error instanceof Busy ? 429 : (error.statusCode ?? 500);
    return reply.code(status).send({ error: error.message });
  });
  app.get('/healthz', () => ({ status: 'ok' }));
  app.register(fastifyStatic, { root: packageFile('dist/ui') });
  return app;
}

export async function listen(app: FastifyInstance, port: number): Promise<string> {
  try {
    return await app.listen({ port, host: '127.0.0.1' });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE')
      throw new InputError(`Port ${port} is in use: stop what holds it, or choose another with --port.`);
    if (code === 'EACCES') throw new InputError(`Port ${port} is not permitted: choose one above 1023 with --port.`);
    throw error;
  }
}
