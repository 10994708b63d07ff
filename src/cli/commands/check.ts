import { existsSync, writeFileSync } from 'node:fs';
import { InputError } from '../../core/base/input-error.ts';
import { item, sum } from '../../core/base/maths.ts';
import { HOUR } from '../../core/base/units.ts';
import { checkDesign, type ReachCheck } from '../../core/design/check.ts';
import { NAMES } from '../../core/design/names.ts';
import { criterionValues } from '../../core/design/wording.ts';
import type { Channel } from '../../core/setup/channel.ts';
import { pointInWords } from '../../core/setup/coordinates.ts';
import type { Setup } from '../../core/setup/setup.ts';
import { lengthOf } from '../../core/water/channel/geodesy.ts';
import { createTideField } from '../../core/water/tide/field.ts';
import { runningOut } from '../../core/water/tide/span.ts';
import { loadConfig } from '../../ingest/config/load.ts';
import { serialPorts } from '../../ingest/sources/serial.ts';
import { drawConfig } from '../config-drawing.ts';
import { writingTo } from '../out-file.ts';
import { print, printJson, table } from '../output.ts';

const metres = (value: number): string => `${Number(value.toFixed(2))} m`;
const kilometres = (value: number): string => `${(value / 1000).toFixed(2)} km`;

function shipInWords({ ship }: Setup): string {
  if (!ship) return 'Ship: none; the pilot enters it';
  const { name, type, length, beam, draughtFore, draughtAft, blockCoefficient } = ship;
  return `Ship: ${name}, ${type}, ${metres(length)} × ${metres(beam)}, draughts ${metres(draughtFore)} fore and ${metres(draughtAft)} aft, block coefficient ${blockCoefficient ?? 'assumed'}`;
}

function channelInWords(channel: Channel | null): string[] {
  if (!channel) return ['Channel: none; the monitor works from the sounder alone'];
  const { name, reaches } = channel;
  const rows = reaches.map((reach) => [
    `  ${reach.name}`,
    kilometres(lengthOf(reach.line)),
    `${metres(reach.depth)} deep`,
    reach.width === undefined ? reach.section : `${reach.section}, ${metres(reach.width)} wide`,
    `${reach.bottom}, ${reach.exposure}${reach.mudTop === undefined ? '' : `, mud from ${metres(reach.mudTop)}`}${[reach.bendRadius].flat().some(Boolean) ? ', bends with radii' : ''}`,
    reach.surveyedDepths
      ? `${reach.surveyedDepths.length} surveyed depths, least ${metres(reach.surveyedDepths.reduce((least, [, depth]) => Math.min(least, depth), Number.POSITIVE_INFINITY))}`
      : reach.fromSeabed?.length
        ? `${reach.fromSeabed.join(', ')} from the seabed`
        : '',
  ]);
  const { line } = item(reaches, reaches.length - 1);
  const ends = `from ${pointInWords(item(item(reaches, 0).line, 0))} to ${pointInWords(item(line, line.length - 1))}`;
  return [
    `Channel: ${name}, ${kilometres(sum(reaches.map((reach) => lengthOf(reach.line))))} ${ends}`,
    ...table(rows).split('\n'),
  ];
}

function doubtsNow({ tide, channel }: Setup): string[] {
  const left = runningOut(tide, Date.now());
  const polar = channel?.reaches.find(({ line }) => line.some(([latitude]) => latitude < -57 || latitude > 72));
  return [
    ...(tide && createTideField(tide)(Date.now(), null) === null ? ['The tide does not cover the present time'] : []),
    ...(left === null ? [] : [`The tide table ends in ${Math.floor(left / HOUR)} h`]),
    ...(polar ? [`"${polar.name}" lies in polar waters: if it should not, latitude and longitude are swapped`] : []),
  ];
}

function reachInWords(checked: ReachCheck): string[] {
  const { name, speedKn, tide, crossWindKn, crossCurrentKn, alongCurrentKn, banks, traffic, criteria, passed } =
    checked;
  if (passed === null) return ['', `${name}: not checked: it has no design.speedKn`];
  const rows = criteria.map((each) => [
    `  ${NAMES[each.id][0]}`,
    criterionValues(each).join(' against '),
    each.passed ? 'ok' : 'FAILS',
  ]);
  return [
    '',
    `${name}: ${passed ? 'passes' : 'FAILS'} at ${speedKn} kn, on ${metres(tide)} of tide, with ${crossWindKn} kn of wind and ${crossCurrentKn} kn of current across`,
    `  (${alongCurrentKn} kn along, ${banks} banks, ${traffic ? `${traffic.shipsPerHour} ships an hour, ${traffic.overtaking ? 'with' : 'no'} overtaking` : 'one lane'})`,
    table(rows),
  ];
}

/** A slip of the hand must not put a picture in place of the config or a tide table. */
function writeDrawing(path: string, drawing: string): void {
  if (existsSync(path) && !/\.svg$/i.test(path) && !path.startsWith('/dev/'))
    throw new InputError(`${path}: is already there, and is not an SVG: name another with --svg`);
  writeFileSync(path, drawing);
}

export default async function check(options: {
  config: string;
  json?: boolean;
  design?: boolean;
  svg?: string;
}): Promise<void> {
  const config = loadConfig(options.config);
  const { setup, sources } = config;
  const { svg } = options;
  if (svg !== undefined) writingTo(svg, () => writeDrawing(svg, drawConfig(setup, Date.now())));
  const design = options.design ? checkDesign(setup) : undefined;
  const ports = await serialPorts();
  const unplugged = sources.filter(({ serial }) => serial && !ports.includes(serial) && !existsSync(serial));
  const understood = [
    shipInWords(setup),
    ...channelInWords(setup.channel),
    ...config.facts,
    `Rules: ${setup.rules.method} margins, squat by ${setup.rules.squatFormula}`,
    ...sources.map(
      ({ name, baud, token, ...link }) =>
        `Source ${name}: ${Object.entries(link).flat().join(' ')}${link.serial ? ` at ${baud} baud` : ''}`,
    ),
  ];
  const warnings = [
    ...config.warnings,
    ...config.cautions,
    ...doubtsNow(setup),
    ...unplugged.map(({ serial }) => `${serial} is not plugged in`),
  ];
  if (options.json) printJson({ understood, warnings, serialPorts: ports, design });
  else
    print(
      ...understood,
      `Serial ports here: ${ports.join(', ') || 'none'}`,
      ...warnings.map((warning) => `Warning: ${warning}`),
      'The config can be used.',
      ...(design?.flatMap(reachInWords) ?? []),
    );
}
