import { digits, formatIn } from '../../core/base/format.ts';
import { type Validation, validationRequestSchema } from '../../core/review/schemas.ts';
import { validateTable } from '../../ingest/measurement-file.ts';
import { readTextFile } from '../../ingest/text-file.ts';
import { withDatabase } from '../../store/database.ts';
import { validateTransits } from '../../store/transits.ts';
import { defaultDatabase } from '../data-folder.ts';
import { checkedFlags } from '../flags.ts';
import { print, printJson, table } from '../output.ts';

const MOST_MEBIBYTES = 32;

function inWords({
  simulated,
  samples,
  transits,
  basis,
  fittedCoefficient: fit,
  formulas,
  reaches,
  leftOut,
}: Validation): string[] {
  const { length } = formatIn('m');
  const unused = Object.entries(leftOut).map(([reason, seconds]) => `${reason} ${seconds} s`);
  const fitted = [
    `${samples} measurements from ${transits} transits or runs, basis ${basis}.`,
    `Fitted coefficient ${fit.value?.toFixed(2)}, 95 % interval ${digits(fit.low, 2, 'down')} to ${digits(fit.high, 2, 'up')}.`,
    fit.snippet
      ? `This covers 95 % of the measurements:\n${fit.snippet}`
      : 'No coefficient is offered for live use: that takes bow and stern, speed through the water, and a fit of 1 or more.\n',
    table([
      ['Formula', 'Bias', 'RMS error', 'Under'],
      ...formulas.map(({ id, bias, rmse, underShare }) => [
        id,
        length(bias, 'down'),
        length(rmse, 'up'),
        `${digits(100 * underShare, 0, 'up')} %`,
      ]),
    ]),
  ];
  const rows = reaches.map((reach) => [
    reach.name,
    length(reach.designSquat, 'down'),
    length(reach.maxMeasuredSquat, 'up'),
    `${reach.basis ?? ''}${reach.byGroundSpeed ? ', ground speed' : ''}`,
    `${reach.passages}`,
    reach.faster.passages > 0 ? `${reach.faster.passages}, to ${length(reach.faster.maxMeasuredSquat, 'up')}` : '',
    length(reach.leastMargin, 'down'),
    reach.verdict,
  ]);
  return [
    ...(simulated ? ['SIMULATED transits only.'] : []),
    ...(samples > 0
      ? fitted
      : [
          'insufficient-data: no squat was measured. That takes RTK height with a rest, or a sounder over surveyed depths.',
        ]),
    ...(rows.length > 0
      ? [
          '',
          table([['Reach', 'Design', 'Measured', 'Basis', 'Passages', 'Faster', 'Least margin', 'Verdict'], ...rows]),
        ]
      : []),
    ...(unused.length > 0 ? ['', `Left out: ${unused.join(', ')}`] : []),
  ];
}

export default function validate(options: { db?: string; csv?: string; json?: boolean }): void {
  const { db, csv } = options;
  const request = checkedFlags(validationRequestSchema, options);
  const result =
    csv === undefined
      ? withDatabase(db ?? defaultDatabase(), 'existing', (log) => log.transaction(validateTransits)(log, request))
      : validateTable(readTextFile(csv, MOST_MEBIBYTES), csv);
  if (options.json) printJson(result);
  else print(...inWords(result));
}
