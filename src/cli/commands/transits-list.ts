import { formatIn } from '../../core/words/format.ts';
import { withDatabase } from '../../store/database.ts';
import { listTransits } from '../../store/transits.ts';
import { defaultDatabase } from '../data-folder.ts';
import { print, printJson, table } from '../output.ts';

export default function list({ db = defaultDatabase(), json }: { db?: string; json?: boolean }): void {
  const transits = withDatabase(db, 'existing', listTransits);
  if (json) printJson(transits);
  else if (transits.length === 0) print('No transits.');
  else {
    const rows = transits.map(({ id, start, end, shipName, minClearance, mode, open }) => [
      String(id),
      start,
      end,
      shipName ?? '',
      formatIn('m').length(minClearance, 'down'),
      [mode === 'simulation' ? 'simulated' : mode, ...(open ? ['open'] : [])].join(', '),
    ]);
    print(table([['Id', 'Start', 'End', 'Ship', 'Least clearance', 'Kind'], ...rows]));
  }
}
