import { networkInterfaces } from 'node:os';
import { renderUnicodeCompact } from 'uqr';
import type { ServerConfig } from '../ingest/config/unit-schema.ts';
import type { Tokens } from '../server/access/tokens.ts';

/** The address that a tablet would use. */
export function addressOf({ host, names, tls }: ServerConfig, port: number): string {
  const outward = (): string =>
    Object.values(networkInterfaces())
      .flat()
      .find((each) => each?.family === 'IPv4' && !each.internal)?.address ?? '127.0.0.1';
  const name = names[0] ?? (host === '0.0.0.0' || host === '::' ? outward() : host.includes(':') ? `[${host}]` : host);
  return `${tls ? 'https' : 'http'}://${name}:${port}`;
}

export function linksTo(address: string, { operator, viewer }: Tokens): Tokens {
  return { operator: `${address}/?token=${operator}`, viewer: `${address}/?token=${viewer}` };
}

export function linksInWords({ operator, viewer }: Tokens): string[] {
  return [
    `View only: ${viewer}`,
    renderUnicodeCompact(viewer, { border: 2 }),
    `Operator: ${operator}`,
    renderUnicodeCompact(operator, { border: 2 }),
  ];
}
