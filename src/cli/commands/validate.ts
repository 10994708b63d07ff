import { digits, formatIn } from '../../core/base/format.ts';
import { type Score, type Validation, validationRequestSchema } from '../../core/review/schemas.ts';
import { validateTable } from '../../ingest/measurement-file.ts';
import { readTextFile } from '../../ingest/text-file.ts';
import { withDatabase } from '../../store/database.ts';
import { validateTransits } from '../../store/statistics.ts';
import { defaultDatabase } from '../data-folder.ts';
import { checkedFlags } from '../flags.ts';
import { print, printJson, table } from '../output.ts';

const MOST_MEBIBYTES = 32;

const percent = (share: number): string => `${digits(100 * share, 0, 'up')} %`;

function formulaTable({ formulas, formulaInUse, transits }: Validation): string[] {
  const { length } = formatIn('m');
  const atEnd = (score: Score | null): string =>
    score ? `${length(score.bias, 'down')}, ${percent(score.underShare)}` : '';
  const rows = formulas.map(({ id, bias, rmse, underShare, bow, stern, gain }) => [
    id,
    length(bias, 'down'),
    length(rmse, 'up'),
    percent(underShare),
    atEnd(bow),
    atEnd(stern),
    gain?.supported && gain.draught > 0
      ? `${length(gain.draught, 'down')}${gain.windowMin === null ? '' : ` or ${gain.windowMin} min`}`
      : '',
  ]);
  return [
    table([['Formula', 'Bias', 'RMS error', 'Under', 'Bow: bias, under', 'Stern: bias, under', 'Gain'], ...rows]),
    `The gain is the draught or window won by changing from ${formulaInUse ?? 'the formula in use'}, on the evidence of ${transits} transits or runs.`,
    'It is given only with five or more that measured bow and stern, and for a formula that is under in at most 5 % at each end.',
  ];
}

function motionInWords({ motion }: Validation): string[] {
  const { length } = formatIn('m');
  if (!motion) return [];
  const { seconds, measured, bias, rmse, underShare } = motion;
  return [
    '',
    `Keel motion in waves, over ${Math.round(seconds / 60)} min: measured ${length(measured, 'up')}, bias ${length(bias, 'down')}, RMS error ${length(rmse, 'up')}, under ${percent(underShare)}.`,
  ];
}

function inWords(result: Validation): string[] {
  const { simulated, samples, transits, basis, fittedCoefficient: fit, reaches, leftOut } = result;
  const { length } = formatIn('m');
  const unused = Object.entries(leftOut).map(([reason, seconds]) => `${reason} ${seconds} s`);
  const fitted = [
    `${samples} measurements from ${transits} transits or runs, basis ${basis}.`,
    `Fitted coefficient ${fit.value?.toFixed(2)}, 95 % interval ${digits(fit.low, 2, 'down')} to ${digits(fit.high, 2, 'up')}.`,
    fit.snippet
      ? `This covers 95 % of the measurements:\n${fit.snippet}`
      : 'No coefficient is offered for live use: that takes bow and stern, speed through the water, and a fit of 1 or more.\n',
    ...formulaTable(result),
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
    ...motionInWords(result),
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
