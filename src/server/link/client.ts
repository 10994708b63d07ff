import { randomUUID } from 'node:crypto';
import http from 'node:http';
import https from 'node:https';
import { isIP } from 'node:net';
import { connect, type TLSSocket } from 'node:tls';
import type { z } from 'zod';
import { SECOND } from '../../core/base/units.ts';
import { identitySchema } from '../../core/review/fleet/schemas.ts';
import type { ShoreConfig } from '../../ingest/config/unit-schema.ts';
import { isSignedBy } from '../../store/keys.ts';

/** Requests to the port. Each is bounded in time and size, whatever the other end does. */

export interface Asking {
  method?: 'GET' | 'POST' | 'PUT';
  body?: object | Uint8Array;
  mostBytes?: number;
  seconds?: number;
}

export interface ShoreClient {
  bytes(path: string, asking?: Asking): Promise<Buffer>;
  json<T>(path: string, schema: z.ZodType<T>, asking?: Asking): Promise<T>;
}

/** The port has answered, and said no. */
export class Declined extends Error {}

class NotVouchedFor extends Error {}

const SILENCE = 10 * SECOND;

function refusalIn(bytes: Buffer, status: number): Error {
  const said = /^\{"error":"((?:[^"\\]|\\.){1,300})"/.exec(bytes.toString('utf8', 0, 1000))?.[1];
  return said
    ? new Declined(`The port says: ${said.replaceAll('\\"', '"')}`)
    : new Error(`The port answers with status ${status}.`);
}

function exchange(
  url: URL,
  options: https.RequestOptions,
  { method = 'GET', body, mostBytes = 2 ** 16, seconds = 5 }: Asking,
): Promise<{ bytes: Buffer; certificate: string }> {
  const isFile = body instanceof Uint8Array;
  const headers = {
    ...options.headers,
    ...(body && { 'content-type': isFile ? 'application/octet-stream' : 'application/json' }),
  };
  return new Promise((resolve, reject) => {
    const request = (url.protocol === 'https:' ? https : http).request(
      url,
      { ...options, method, headers, timeout: SILENCE },
      (response) => {
        const certificate = (response.socket as Partial<TLSSocket>).getPeerCertificate?.().fingerprint256 ?? '';
        const chunks: Buffer[] = [];
        let size = 0;
        response.on('error', reject).on('data', (chunk: Buffer) => {
          size += chunk.length;
          if (size > mostBytes) giveUp("The port's answer is too long.");
          else chunks.push(chunk);
        });
        response.on('end', () => {
          const bytes = Buffer.concat(chunks);
          if (response.statusCode === 200) resolve({ bytes, certificate });
          else reject(refusalIn(bytes, response.statusCode ?? 0));
        });
      },
    );
    const giveUp = (why: string): void => {
      reject(new Error(why));
      request.destroy();
    };
    const deadline = setTimeout(giveUp, seconds * SECOND, 'The port does not answer in time.');
    request
      .on('timeout', () => giveUp('The port has gone silent.'))
      .on('error', reject)
      .on('close', () => clearTimeout(deadline));
    request.end(body && (isFile ? body : JSON.stringify(body)));
  });
}

function parsed<T>(bytes: Buffer, schema: z.ZodType<T>): T {
  try {
    return schema.parse(JSON.parse(bytes.toString()));
  } catch {
    throw new Error("The answer is not one of a Keelwatch port's.");
  }
}

/** Nothing is sent until the certificate is known to be a public authority's, or the one that the port's key vouches for. */
function agentTrusting(isVouchedFor: (fingerprint: string) => boolean): https.Agent {
  const agent = new https.Agent({ keepAlive: true });
  agent.createConnection = (options, done) => {
    const { host, port } = options as { host: string; port: number };
    const socket = connect({
      host,
      port,
      servername: isIP(host) ? undefined : host,
      rejectUnauthorized: false,
      timeout: SILENCE,
    });
    const fail = (error: Error): void => {
      socket.destroy();
      done?.(error, socket);
    };
    const silent = (): void => fail(new Error('The port has gone silent.'));
    socket
      .once('error', fail)
      .once('timeout', silent)
      .once('secureConnect', () => {
        if (!socket.authorized && !isVouchedFor(socket.getPeerCertificate().fingerprint256))
          return fail(new NotVouchedFor());
        return done?.(null, socket.off('error', fail).off('timeout', silent));
      });
    return undefined;
  };
  return agent;
}

export function createShoreClient({ url, token, portKey }: ShoreConfig): ShoreClient {
  const addressOf = (path: string): URL => new URL(`${url.replace(/\/+$/, '')}/api/v1/unit/${path}`);
  let vouchedFor: string | null = null;
  const agent = url.startsWith('https')
    ? agentTrusting((fingerprint) => fingerprint === vouchedFor)
    : new http.Agent({ keepAlive: true });

  /** No token goes with this one request, so its certificate need not be trusted yet. */
  async function learnCertificate(): Promise<void> {
    const nonce = randomUUID();
    const { bytes, certificate } = await exchange(
      addressOf(`identity?nonce=${nonce}`),
      { agent: false, rejectUnauthorized: false },
      {},
    );
    if (!isSignedBy(portKey, parsed(bytes, identitySchema).signature, 'certificate', certificate, nonce))
      throw new Error("The certificate is not a public authority's, and this port's key does not vouch for it.");
    vouchedFor = certificate;
  }

  async function bytes(path: string, asking: Asking = {}): Promise<Buffer> {
    const ask = async (): Promise<Buffer> =>
      (await exchange(addressOf(path), { agent, headers: { authorization: `Bearer ${token}` } }, asking)).bytes;
    return ask().catch((error) =>
      error instanceof NotVouchedFor ? learnCertificate().then(ask) : Promise.reject(error),
    );
  }

  return { bytes, json: async (path, schema, asking) => parsed(await bytes(path, asking), schema) };
}
