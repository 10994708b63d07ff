import { z } from 'zod';
import { address, type ServerConfig } from '../ingest/config/unit-schema.ts';
import { needsTokens } from '../server/access/gate.ts';
import { newTokens, tokensBeside } from '../server/access/tokens.ts';
import type { Service, SiteOptions } from '../server/site.ts';
import { checkedFlags } from './flags.ts';
import { addressOf, linksInWords, linksTo } from './links.ts';
import { log } from './output.ts';

export interface ServeFlags {
  port: number;
  host?: string;
}

export function serverWith(server: ServerConfig, flags: ServeFlags): ServerConfig {
  return { ...server, host: checkedFlags(z.object({ host: address.default(server.host) }), flags).host };
}

interface Serving {
  server: ServerConfig;
  flags: ServeFlags;
  /** The tokens lie beside it. Without one they last for this run. */
  database: string | null;
  note: string;
  start(site: SiteOptions): Promise<Service>;
}

/** Runs a service until it is told to stop. */
export async function serve({ flags, database, note, start, ...given }: Serving): Promise<void> {
  const told = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, resolve);
  });
  const server = serverWith(given.server, flags);
  const tokens = !needsTokens(server) ? null : database === null ? newTokens() : tokensBeside(database);
  const service = await start({ server, port: flags.port, tokens });
  const url = addressOf(server, service.port);
  log(`Keelwatch is at ${url}${note && ` (${note})`}`);
  // What is not a terminal is a log, and tokens stay out of logs.
  if (tokens && process.stderr.isTTY) log(linksInWords(linksTo(url, tokens)).join('\n'));
  else if (tokens)
    log(
      `It asks for a token: ${database === null ? 'start it in a terminal to see the links' : 'keelwatch access shows the links'}.`,
    );
  await told;
  await service.stop();
}
