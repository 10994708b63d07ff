import { serverSchema } from '../../ingest/config/unit-schema.ts';
import { tokensBeside } from '../../server/access/tokens.ts';
import { readConfig } from '../config.ts';
import { defaultDatabase } from '../data-folder.ts';
import { addressOf, linksInWords, linksTo } from '../links.ts';
import { log, print, printJson } from '../output.ts';
import { type ServeFlags, serverWith } from '../serve.ts';

export default function access(
  options: ServeFlags & { config?: string; db?: string; renew?: boolean; json?: boolean },
): void {
  const server = serverWith(
    options.config === undefined ? serverSchema.parse({ host: '0.0.0.0' }) : readConfig(options.config, []).server,
    options,
  );
  const links = linksTo(addressOf(server, options.port), tokensBeside(options.db ?? defaultDatabase(), options.renew));
  if (options.json) printJson(links);
  else print(...linksInWords(links));
  if (options.renew) log('Restart Keelwatch: the old tokens work until then.');
}
