import type { Enrolled, Enrolment, PackChanges, Receipt } from '../core/review/fleet/schemas.ts';
import { loadConfig } from '../ingest/config/load.ts';
import { readObservedFiles } from '../ingest/config/observed-files.ts';
import { withDatabase } from '../store/database.ts';
import { recall, remember } from '../store/memory.ts';
import { packFileOf } from '../store/pack-file.ts';
import { addUnit, listUnits, noteKey, revokeUnit } from '../store/units.ts';
import { type Piece, takePiece } from '../store/uploads.ts';
import { changesOf, publishSetup } from './ashore/publishing.ts';
import { serveJobs, yieldToMainThread } from './threads.ts';

yieldToMainThread();

/** What a port's service writes or takes long over, kept away from the fleet's reports. */
const jobs = {
  units: (path: string): Enrolled[] => withDatabase(path, 'existing', listUnits),
  addUnit: (path: string, name: string): Enrolment => withDatabase(path, 'existing', (db) => addUnit(db, name)),
  revokeUnit: (path: string, name: string): void => withDatabase(path, 'existing', (db) => revokeUnit(db, name)),
  greet: (
    path: string,
    unit: string,
    { publicKey, lastTransit, pack }: { publicKey: string; lastTransit: number; pack: number },
  ): number =>
    withDatabase(path, 'existing', (db) => {
      if (pack > (recall(db).highestPack ?? 0)) remember(db, { highestPack: pack });
      return noteKey(db, publicKey, unit, lastTransit);
    }),
  takePiece: (path: string, unit: string, piece: Piece): Receipt =>
    withDatabase(path, 'existing', (db) => takePiece(db, unit, piece)),
  changes: (path: string, config: string): PackChanges =>
    withDatabase(path, 'existing', (db) => changesOf(db, loadConfig(config).setup)),
  publish: (path: string, config: string, digest: string): number =>
    withDatabase(path, 'existing', (db) => publishSetup(db, loadConfig(config).setup, digest)),
  packFile: (path: string): Uint8Array => withDatabase(path, 'existing', (db) => Buffer.concat([...packFileOf(db)])),
  readObservedFiles,
};

export type PortJobs = typeof jobs;
serveJobs(jobs);
