import { basename } from 'node:path';
import { formatIn, minuteOf } from '../../core/base/format.ts';
import { causeInEnglish } from '../../core/monitor/words/english.ts';
import { chartPlan } from '../../core/plan/areas/charted-plan.ts';
import { planAsGeoJson } from '../../core/plan/areas/geojson.ts';
import { planAsS129 } from '../../core/plan/areas/s129.ts';
import { type Planning, planPassage } from '../../core/plan/plan.ts';
import { planningFor } from '../../core/plan/planning.ts';
import { type Plan, type PlanRequest, planRequestSchema } from '../../core/plan/request.ts';
import { readConfig } from '../config.ts';
import { checkedFlags } from '../flags.ts';
import { refuseSame, writeWhole } from '../out-file.ts';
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

interface PlanOptions {
  config: string;
  json?: boolean;
  geojson?: string;
  s129?: string;
}

function planToFiles(planning: Planning, request: PlanRequest, { config, geojson, s129 }: PlanOptions): Plan {
  for (const out of [geojson, s129]) if (out) refuseSame(out, config);
  const charted = chartPlan(planning, request);
  if (geojson) writeWhole(geojson, [planAsGeoJson(charted)]);
  if (s129) writeWhole(s129, [planAsS129(charted, basename(s129), Date.now())]);
  return charted.result;
}

export default function plan(options: PlanOptions): void {
  const request = checkedFlags(planRequestSchema, options);
  const planning = planningFor(readConfig(options.config, ['ship', 'channel']).setup);
  const result =
    options.geojson || options.s129 ? planToFiles(planning, request, options) : planPassage(planning, request);
  if (options.json) printJson(result);
  else print(...inWords(result));
}
