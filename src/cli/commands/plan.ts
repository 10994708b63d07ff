import { formatIn, minuteOf } from '../../core/base/format.ts';
import { causeInEnglish } from '../../core/monitor/words/english.ts';
import { planPassage } from '../../core/plan/plan.ts';
import { planningFor } from '../../core/plan/planning.ts';
import { type Plan, planRequestSchema } from '../../core/plan/request.ts';
import { readConfig } from '../config.ts';
import { checkedFlags } from '../flags.ts';
import { print, printJson, table } from '../output.ts';

function inWords({
  ship,
  windows,
  maxDraught,
  limiting,
  tideUnknownFrom,
  departure,
  passage,
  arrival,
}: Plan): string[] {
  const { length, knots, miles } = formatIn('m');
  const rows = passage.map((row) => [
    row.reach,
    miles(row.distance),
    minuteOf(row.time),
    length(row.tide, 'down'),
    `${knots(row.speedKn, 'down')}${row.meetingSpeedKn === null ? '' : ` (meeting ${knots(row.meetingSpeedKn, 'down')})`}`,
    length(row.clearance, 'down'),
    length(row.required, 'up'),
    row.obstacle ? `UNSAFE: ${causeInEnglish(row.obstacle)}` : '',
  ]);
  return [
    `${ship.name}, draught ${length(ship.draught, 'up')}. Times are UTC.`,
    windows.length === 0 ? 'No departure window.' : 'Departure windows:',
    ...windows.map(({ open, close }) => `  ${minuteOf(open)} to ${minuteOf(close)}`),
    ...(tideUnknownFrom ? [`The tide is not known for a departure at ${minuteOf(tideUnknownFrom)}.`] : []),
    ...(limiting ? [`Limiting reach: ${limiting.reach} (${causeInEnglish(limiting.cause)})`] : []),
    maxDraught.value === null
      ? 'No draught can pass.'
      : `Greatest draught: ${length(maxDraught.value, 'down')}, leaving ${minuteOf(maxDraught.departure)}`,
    '',
    `Passage leaving ${minuteOf(departure)}:`,
    table([
      ['Reach', 'At', 'Time', 'Tide', 'Speed', 'Clearance', 'Required', ''],
      ...rows,
      ['End', miles(arrival.distance), minuteOf(arrival.time)],
    ]),
  ];
}

export default function plan(options: { config: string; json?: boolean }): void {
  const request = checkedFlags(planRequestSchema, options);
  const { setup } = readConfig(options.config, ['ship', 'channel']);
  const result = planPassage(planningFor(setup), request);
  if (options.json) printJson(result);
  else print(...inWords(result));
}
