import { InputError } from '../../core/base/input-error.ts';
import { selectionSchema, type Verification } from '../../core/review/schemas.ts';
import { verifyTransit } from '../../server/review/verify.ts';
import { type Db, withDatabase } from '../../store/database.ts';
import { problemOf } from '../../store/upkeep.ts';
import { defaultDatabase } from '../data-folder.ts';
import { checkedFlags } from '../flags.ts';
import { log, print, printJson } from '../output.ts';
import { showProgress } from '../progress.ts';

const SIGNATURES = {
  valid: 'its signature is worthless',
  unsigned: 'unsigned',
  'unknown-key': 'signed with a key that this log does not know',
  invalid: 'its signature is false',
};

function verifyAll(db: Db, chosen: number[] | undefined): Verification[] {
  const progress = showProgress('Verifying');
  const ids = chosen ?? db.prepare<[], number>('SELECT id FROM transits').pluck().all();
  const results = ids.map((id, index) => {
    progress.update(index, ids.length);
    return verifyTransit(db, id);
  });
  progress.end();
  return results;
}

export default function verify(options: { db?: string; json?: boolean }): void {
  const { transit } = checkedFlags(selectionSchema, options);
  let results: Verification[];
  try {
    results = withDatabase(options.db ?? defaultDatabase(), 'existing', (db) => verifyAll(db, transit));
  } catch (error) {
    if (!(error instanceof InputError) || problemOf(error) !== 'damaged') throw error;
    log(error.message);
    process.exitCode = 1;
    return;
  }
  if (options.json) printJson(results);
  else
    print(
      ...results.map(
        ({ id, result, difference, head, signature, signedBy }) =>
          `Transit ${id}: ${result}: ${difference ?? `chain head ${head}`}; ${signedBy ? `signed by ${signedBy}` : SIGNATURES[signature]}`,
      ),
      `${results.length} checked.`,
    );
  if (results.some(({ result }) => result === 'damaged')) process.exitCode = 1;
}
