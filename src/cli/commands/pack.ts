import { InputError } from '../../core/base/input-error.ts';
import { readBytes } from '../../ingest/text-file.ts';
import { changesOf, publishSetup } from '../../server/ashore/publishing.ts';
import { importPack, packStoreBeside } from '../../server/link/pack-store.ts';
import { settingsBeside } from '../../server/settings.ts';
import { withDatabase } from '../../store/database.ts';
import { packFileOf } from '../../store/pack-file.ts';
import { latestNumber } from '../../store/packs.ts';
import { readConfig } from '../config.ts';
import { defaultDatabase } from '../data-folder.ts';
import { refuseSame, writeWhole } from '../out-file.ts';
import { answer } from '../output.ts';
import { changesInWords } from '../pack-changes.ts';

interface Flags {
  config: string;
  db?: string;
  json?: boolean;
}

const MOST_MEBIBYTES = 600;

export function changes({ config, db = defaultDatabase(), json }: Flags): void {
  const found = withDatabase(db, 'create', (log) => changesOf(log, readConfig(config, ['channel']).setup));
  answer(json, found, ...changesInWords(found));
}

export function publish({ config, db = defaultDatabase(), json }: Flags): void {
  const { setup } = readConfig(config, ['channel']);
  withDatabase(db, 'create', (log) => {
    const found = changesOf(log, setup);
    const number = found.changed ? publishSetup(log, setup) : found.latest;
    answer(
      json,
      { ...found, number },
      ...changesInWords(found),
      ...(found.changed ? [`Published as port data ${number}.`] : []),
    );
  });
}

export function exportFile({ db = defaultDatabase(), out, json }: Flags & { out: string }): void {
  refuseSame(out, db);
  withDatabase(db, 'existing', (log) => {
    const [bytes, number] = [writeWhole(out, packFileOf(log)), latestNumber(log)];
    answer(json, { out, number, bytes }, `Wrote port data ${number} to ${out}`);
  });
}

export function importFile(file: string, { config, db = defaultDatabase(), json }: Flags): void {
  const shore = readConfig(config, []).shore ?? settingsBeside(db).shore;
  if (!shore)
    throw new InputError("The unit is not enrolled, so the port's key is not known: give its config with --config.");
  const number = importPack(packStoreBeside(db, shore.portKey), readBytes(file, MOST_MEBIBYTES));
  answer(json, { number }, `The unit has port data ${number}.`);
}
