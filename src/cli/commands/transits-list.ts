import { durationOf, formatIn } from '../../core/base/format.ts';
import { selectionSchema } from '../../core/review/schemas.ts';
import { withDatabase } from '../../store/database.ts';
import { listTransits } from '../../store/transits.ts';
import { defaultDatabase } from '../data-folder.ts';
import { checkedFlags } from '../flags.ts';
import { print, printJson, table } from '../output.ts';

export default function list(options: { db?: string; json?: boolean }): void {
  const { db = defaultDatabase(), json } = options;
  const selection = checkedFlags(selectionSchema, options);
  const transits = withDatabase(db, 'existing', (log) => listTransits(log, selection));
  if (json) printJson(transits);
  else if (transits.length === 0) print('No transits.');
  else {
    const rows = transits.map(
      ({ id, start, end, shipName, minClearance, underMarginS, overSpeedS, mode, open, signedBy }) => [
        String(id),
        start,
        end,
        shipName ?? '',
        formatIn('m').length(minClearance, 'down'),
        durationOf(underMarginS),
        durationOf(overSpeedS),
        signedBy ?? 'unsigned',
        [mode === 'simulation' ? 'simulated' : mode, ...(open ? ['open'] : [])].join(', '),
      ],
    );
    print(
      table([
        ['Id', 'Start', 'End', 'Ship', 'Least clearance', 'Under margin', 'Over speed', 'Signed by', 'Kind'],
        ...rows,
      ]),
    );
  }
}
