import { InputError } from '../../core/base/input-error.ts';
import { readTextFile } from '../../ingest/text-file.ts';
import { importBundle, MOST_BUNDLE_MEBIBYTES, readBundle } from '../../store/bundle.ts';
import { withDatabase } from '../../store/database.ts';
import { defaultDatabase } from '../data-folder.ts';
import { print, printJson } from '../output.ts';
import { showProgress } from '../progress.ts';

const WORDS = { imported: 'imported as', extended: 'completes', duplicate: 'is already here as' };

/** A bundle that is refused does not hold up the others. */
export default function importAll(
  files: string[],
  { db = defaultDatabase(), json }: { db?: string; json?: boolean },
): void {
  const progress = showProgress('Importing');
  const refusals: string[] = [];
  const results = withDatabase(db, 'create', (transits) =>
    files.flatMap((file, index) => {
      try {
        const bundle = readBundle(readTextFile(file, MOST_BUNDLE_MEBIBYTES), file, (done, total) =>
          progress.update(index + done / total, files.length),
        );
        return [{ file, ...importBundle(transits, bundle, file) }];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refusals.push(error.message);
        return [];
      }
    }),
  );
  progress.end();
  if (json) printJson(results);
  else for (const { file, id, outcome } of results) print(`${file}: ${WORDS[outcome]} transit ${id}`);
  if (refusals.length > 0) throw new InputError(refusals.join('\n'));
}
