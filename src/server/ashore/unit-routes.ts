import type { TLSSocket } from 'node:tls';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { snapshotSchema } from '../../core/monitor/snapshot/schema.ts';
import {
  envelopeSchema,
  greetingSchema,
  identitySchema,
  type Observations,
  receiptSchema,
  reportReplySchema,
} from '../../core/review/fleet/schemas.ts';
import { decimal } from '../../core/setup/fields.ts';
import { isLoopback } from '../../ingest/config/unit-schema.ts';
import { MOST_BUNDLE_MEBIBYTES } from '../../store/bundle.ts';
import type { Db } from '../../store/database.ts';
import { isSignedBy, type Signer } from '../../store/keys.ts';
import { framed } from '../../store/pack-file.ts';
import { envelopeOf, latestNumber, partOf } from '../../store/packs.ts';
import { unitFinder } from '../../store/units.ts';
import { createRateLimit } from '../access/rate-limit.ts';
import { Refused } from '../api/refused.ts';
import { type Route, route } from '../api/route.ts';
import type { PortJobs } from '../port-thread.ts';
import type { Thread } from '../threads.ts';
import { type FleetBoard, portClock } from './fleet.ts';

/** All that a unit's token opens: fetching port data, reporting, and handing in its own transits. */

export interface Ashore {
  /** Only read on this thread. */
  db: Db;
  signer(): Signer;
  board: FleetBoard;
  observations(): Observations;
  work: Thread<PortJobs>;
}

const MEBIBYTE = 2 ** 20;
const LARGEST_PIECE = MEBIBYTE;
const PARTS_AT_ONCE = { count: 500, bytes: MEBIBYTE / 2 };

const hash = z.string().regex(/^[0-9a-f]{64}$/, 'must be a SHA-256');
const tokenOf = ({ headers }: FastifyRequest): string => headers.authorization?.split(' ')[1] ?? '';

function createGuards(db: Db): {
  unitOf(request: FastifyRequest): string;
  guard(request: FastifyRequest): void;
  stranger(request: FastifyRequest): void;
} {
  const [find, byUnit, byAddress] = [unitFinder(db), createRateLimit(30, 120), createRateLimit(20, 400)];
  const slowDown = new Refused(429, 'Too many requests: slow down.');
  function stranger({ ip }: FastifyRequest): void {
    if (!byAddress(ip)) throw slowDown;
  }
  function unitOf(request: FastifyRequest): string {
    const unit = find(tokenOf(request));
    if (unit !== undefined) return unit;
    stranger(request);
    throw new Refused(401, 'This token is not known, or has been revoked: ask the port to enrol the unit again.');
  }
  function guard(request: FastifyRequest): void {
    if (request.protocol !== 'https' && !isLoopback(request.ip))
      throw new Refused(403, 'A unit must use TLS: set server.tls ashore.');
    if (!byUnit(unitOf(request))) throw slowDown;
  }
  return { unitOf, guard, stranger };
}

function partsAmong(db: Db, hashes: readonly string[]): Buffer {
  const parts: Buffer[] = [];
  let bytes = 0;
  for (const key of hashes) {
    const part = bytes < PARTS_AT_ONCE.bytes ? partOf(db, key) : undefined;
    if (part) parts.push(part);
    bytes += part?.length ?? 0;
  }
  return Buffer.concat([...framed(parts)]);
}

export function unitRoutes({ db, signer, board, observations, work }: Ashore): Route[] {
  const { unitOf, guard, stranger } = createGuards(db);
  const guarded = [
    route({
      method: 'POST',
      path: '/unit/hello',
      summary: "Make the unit's signing key known, with the number of its last transit",
      body: z.strictObject({
        publicKey: z.string().max(100),
        proof: z.string().max(200),
        lastTransit: z.int().min(0).max(1e9),
        pack: z.int().min(0).max(1e9),
      }),
      response: greetingSchema,
      async handle({ body, request }) {
        const name = unitOf(request);
        if (!isSignedBy(body.publicKey, body.proof, 'unit', tokenOf(request)))
          throw new Refused(403, "The key is not this unit's own.");
        return {
          name,
          lastTransit: await work.run('greet', db.name, name, body),
          now: portClock(),
        };
      },
    }),
    route({
      method: 'POST',
      path: '/unit/report',
      summary: 'Report a snapshot, and hear of observations and port data',
      body: z.strictObject({
        snapshot: snapshotSchema,
        made: z.number().describe("The earliest that it can have been made, by the port's clock"),
      }),
      response: reportReplySchema,
      handle({ body, request }) {
        board.report(unitOf(request), body.snapshot, body.made);
        return { ...observations(), pack: latestNumber(db), now: portClock() };
      },
    }),
    route({
      method: 'GET',
      path: '/unit/pack',
      summary: 'The signed list of the latest port data',
      response: envelopeSchema.nullable(),
      handle: () => JSON.stringify(envelopeOf(db) ?? null),
    }),
    route({
      method: 'POST',
      path: '/unit/parts',
      summary: 'Some of the parts that are asked for, each after its length',
      body: z.strictObject({ hashes: z.array(hash).max(PARTS_AT_ONCE.count) }),
      response: 'file',
      handle: ({ body }) => partsAmong(db, body.hashes),
    }),
    route({
      method: 'PUT',
      path: '/unit/transits/:hash',
      summary: "Hand in a piece of a transit's bundle",
      params: z.object({ hash }),
      query: z.object({ start: decimal(0, 1e15), total: decimal(1, 1e15) }),
      upload: LARGEST_PIECE,
      response: receiptSchema,
      handle({ params, query, request }) {
        if (query.total > MOST_BUNDLE_MEBIBYTES * MEBIBYTE)
          throw new Refused(413, `A transit may have up to ${MOST_BUNDLE_MEBIBYTES} MiB.`);
        return work.run('takePiece', db.name, unitOf(request), { ...params, ...query, data: request.body as Buffer });
      },
    }),
  ];
  const identity = route({
    method: 'GET',
    path: '/unit/identity',
    summary: "The port's signature on this service's TLS certificate. It needs no token",
    query: z.object({ nonce: z.string().max(100) }),
    response: identitySchema,
    guard: stranger,
    handle({ query, request }) {
      const { fingerprint256 = '' } = ((request.socket as Partial<TLSSocket>).getCertificate?.() ?? {}) as {
        fingerprint256?: string;
      };
      return { signature: signer().sign('certificate', fingerprint256, query.nonce) };
    },
  });
  return [...guarded.map((each) => ({ ...each, guard })), identity];
}
