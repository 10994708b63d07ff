import { serverSchema } from '../../ingest/config/unit-schema.ts';
import { startShore } from '../../server/shore.ts';
import { openDatabase } from '../../store/database.ts';
import { readConfig } from '../config.ts';
import { defaultDatabase } from '../data-folder.ts';
import { type ServeFlags, serve } from '../serve.ts';

export default async function review(flags: ServeFlags & { db?: string; config?: string }): Promise<void> {
  const database = flags.db ?? defaultDatabase();
  const server = flags.config === undefined ? serverSchema.parse({}) : readConfig(flags.config, []).server;
  openDatabase(database, 'create').close();
  await serve({ server, flags, database, note: 'review', start: (site) => startShore(database, site) });
}
