import { z } from 'zod';
import { point } from '../../core/setup/coordinates.ts';
import { choice, decimal } from '../../core/setup/fields.ts';
import { port } from '../../core/setup/sources.ts';

export const address = z.union(
  [z.ipv4(), z.ipv6(), z.literal('localhost')],
  'must be an address of this computer, or 0.0.0.0 for all',
);

export const serverSchema = z.strictObject({
  host: address.default('127.0.0.1').describe('Any but loopback asks for a token'),
  names: z.array(z.hostname()).default([]).describe("Host names that lead here, beside the computer's own"),
  requireToken: z.boolean().default(false).describe('Also on loopback'),
  tls: z.strictObject({ cert: z.string(), key: z.string() }).optional().describe('PEM files'),
});
export type ServerConfig = z.output<typeof serverSchema>;

export const outputsSchema = z.strictObject({
  nmea: z
    .strictObject({
      port,
      host: address.default('127.0.0.1'),
      remote: choice(['none', 'silence', 'acknowledge']).default('none').describe('What a listener may do by ACN'),
    })
    .optional()
    .describe('ALF, ALC and HBT on a TCP port'),
  signalk: z.boolean().default(false).describe('A delta stream at /signalk/v1/stream'),
});
export type OutputsConfig = z.output<typeof outputsSchema>;

export const storageSchema = z.strictObject({
  keepDays: decimal(1, 100_000).optional().describe('Older transits are deleted; without it none ever is'),
  warnBelowMiB: decimal(0, 1e9).default(500).describe('Of free disk space'),
});
export type StorageConfig = z.output<typeof storageSchema>;

export function isLoopback(host: string): boolean {
  return /^(localhost|\[?::1\]?|(::ffff:)?127(\.\d+){3})$/.test(host);
}

const shoreUrl = z
  .string()
  .refine((text) => /^https?:$/.test(URL.parse(text)?.protocol ?? ''), {
    error: 'must be an address such as "https://port.example:4800"',
    abort: true,
  })
  .refine(
    (text) => text.startsWith('https') || isLoopback(new URL(text).hostname),
    'must begin with https, unless it is on this computer',
  );

export const shoreSchema = z.strictObject({
  url: shoreUrl,
  token: z
    .string()
    .trim()
    .regex(/^[\w-]+$/, 'must be the token that keelwatch units add gave'),
  portKey: z
    .string()
    .trim()
    .regex(/^[\w-]+$/, 'must be the key that keelwatch units add gave'),
});
export type ShoreConfig = z.output<typeof shoreSchema>;

export const portSchema = z.strictObject({
  url: shoreUrl.optional().describe('At which units reach this service, where that is not its own address'),
  publishAtStart: z.boolean().default(true).describe('With false, a changed config waits to be published by hand'),
  gauge: z
    .looseObject({ file: z.string(), position: point.optional() })
    .optional()
    .describe("A file that the port's tide gauge rewrites. It takes the keys of a tide file"),
});
export type PortConfig = z.output<typeof portSchema>;
