import { serverSchema } from '../../ingest/config/unit-schema.ts';
import { changesOf, isPublished, publishSetup } from '../../server/ashore/publishing.ts';
import { startShore } from '../../server/ashore/shore.ts';
import { withDatabase } from '../../store/database.ts';
import { readConfig } from '../config.ts';
import { defaultDatabase } from '../data-folder.ts';
import { log } from '../output.ts';
import { changesInWords } from '../pack-changes.ts';
import { type ServeFlags, serve } from '../serve.ts';

export default async function review(flags: ServeFlags & { db?: string; config?: string }): Promise<void> {
  const database = flags.db ?? defaultDatabase();
  const port = flags.config === undefined ? null : { path: flags.config, config: readConfig(flags.config, []) };
  withDatabase(database, 'create', (db) => {
    if (!port?.config.setup.channel || isPublished(db, port.config.setup)) return;
    const { setup } = port.config;
    log(changesInWords(changesOf(db, setup)).join('\n'));
    log(
      port.config.port.publishAtStart
        ? `Published as port data ${publishSetup(db, setup)}.`
        : 'These changes are not published yet.',
    );
  });
  const server = port?.config.server ?? serverSchema.parse({});
  await serve({ server, flags, database, note: 'review', start: (site) => startShore({ database, port, log }, site) });
}
