import { InputError } from '../../core/base/input-error.ts';
import type { ExportFormat } from '../../core/review/export-formats.ts';
import { withDatabase } from '../../store/database.ts';
import { exportTransit } from '../../store/exports/export.ts';
import { defaultDatabase } from '../data-folder.ts';
import { refuseSame, writingTo } from '../out-file.ts';
import { log, printJson } from '../output.ts';

export default function exportOne(
  id: string,
  { db = defaultDatabase(), format, out, json }: { db?: string; format: ExportFormat; out: string; json?: boolean },
): void {
  if (!/^\d{1,15}$/.test(id))
    throw new InputError(`"${id}" is not a transit's id: keelwatch transits list shows them.`);
  writingTo(out, () => {
    refuseSame(out, db);
    withDatabase(db, 'existing', (transits) => exportTransit(transits, Number(id), format, out));
  });
  if (json) printJson({ id: Number(id), format, out });
  else log(`Wrote ${out}`);
}
