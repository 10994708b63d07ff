import { lowest } from '../../base/maths.ts';
import { moved, type Plane, planeAt } from '../../base/plane.ts';
import { figure } from '../../base/rounding.ts';
import { DAY, MINUTE } from '../../base/units.ts';
import type { OfferedPack } from '../../monitor/inputs.ts';
import type { World } from '../../monitor/world.ts';
import type { Setup } from '../../setup/setup.ts';
import { PIANC_MARGIN } from '../../ship/margins/pianc.ts';
import { pieceAt, positionAt } from '../../water/channel/fairway.ts';
import { halfBottom, nearest } from '../../water/channel/locate.ts';
import type { Patch } from '../../water/seabed/seabed.ts';
import { LAND_DEPTH } from '../../water/seabed/tile.ts';
import type { Waterway } from '../../water/waterway.ts';
import type { DepthChange, PackChanges } from './schemas.ts';

/** How two sets of port data differ. The channel's bottom is compared by the least depth in each square of it. */

const SQUARE = 25;
const WIDEST_HALF = 500;
const LEAST_CHANGE = 0.015;
const MOST_LISTED = 200;
const TIDE = { step: 20 * MINUTE, span: 31 * DAY };

interface Square {
  plane: Plane;
  bearing: number;
  /** Half of its width. */
  half: number;
}

function depthIn({ seabed }: Waterway, { plane, bearing, half }: Square, distance: number): Patch | null {
  const reach = SQUARE / 2 - 0.05;
  const outline = {
    plane,
    bearing,
    behind: -reach,
    ahead: reach,
    left: -half,
    right: half,
    from: distance - SQUARE,
    to: distance + SQUARE,
  };
  const least = lowest(seabed.under({ ...outline, depthOnly: true }).patches, ({ depth }) => depth);
  return least && least.depth > LAND_DEPTH ? least : null;
}

const changeOf = ({ deeper, shoaler }: Pick<DepthChange, 'deeper' | 'shoaler'>): number => deeper - (shoaler ?? 0);

function acrossAt(one: Waterway, other: Waterway | null, distance: number): DepthChange | null {
  const [centre, { bearing, reach }] = [positionAt(one, distance), pieceAt(one.segments, distance)];
  const there = other && nearest(other, other.segments, centre);
  const halfWidth = Math.min(WIDEST_HALF, halfBottom(reach)) - 0.05;
  const count = Math.ceil((2 * halfWidth) / SQUARE);
  const found = Array.from({ length: count }, (_, index): DepthChange[] => {
    const half = halfWidth / count;
    const middle = moved(planeAt(centre), bearing + Math.PI / 2, (2 * index + 1) * half - halfWidth);
    const square = { plane: planeAt(middle), bearing, half };
    const [own, its] = [depthIn(one, square, distance), other && there && depthIn(other, square, there.distance)];
    if (!own || (its && own.depth - its.depth < LEAST_CHANGE)) return [];
    const position: [number, number] = [Number(middle.latitude.toFixed(6)), Number(middle.longitude.toFixed(6))];
    return [
      {
        reach: own.reach.name,
        from: distance - SQUARE / 2,
        to: distance + SQUARE / 2,
        position,
        deeper: figure(own.depth),
        shoaler: figure(its?.depth),
      },
    ];
  });
  return lowest(found.flat(), (change) => -changeOf(change));
}

/** The stretches of one channel that have more water than the other has, the greatest change first. */
function deeperThan(one: Waterway | null, other: Waterway | null): DepthChange[] {
  const stretches: DepthChange[] = [];
  for (let distance = SQUARE / 2; one && distance < one.length - SQUARE / 2; distance += SQUARE) {
    const [change, last] = [acrossAt(one, other, distance), stretches.at(-1)];
    if (change && last?.reach === change.reach && change.from - last.to < 4 * SQUARE)
      Object.assign(last, changeOf(change) > changeOf(last) ? change : {}, { from: last.from, to: change.to });
    else if (change) stretches.push(change);
  }
  return stretches.sort((a, b) => changeOf(b) - changeOf(a)).slice(0, MOST_LISTED);
}

function tideChange(before: World, after: World, now: number): PackChanges['tide'] {
  const distances = [before, after].flatMap(({ setup }) => setup.tide?.stations.map(({ distance }) => distance) ?? []);
  let [higher, lower] = [0, 0];
  for (let time = now; time < now + TIDE.span; time += TIDE.step) {
    for (const distance of new Set(distances)) {
      const rise = (after.tide(time, distance) ?? Number.NaN) - (before.tide(time, distance) ?? Number.NaN) || 0;
      [higher, lower] = [Math.max(higher, rise), Math.max(lower, -rise)];
    }
  }
  return { higher: figure(higher), lower: figure(lower) };
}

function settingsOf({ channel, rules, conditions, tide }: Setup): Map<string, string> {
  const { reaches = [], ...general } = channel ?? {};
  const groups: [string, object][] = [
    ['rules', rules],
    ['conditions', conditions],
    ['channel', general],
    [
      'tide',
      {
        gauge: tide?.gauge,
        ends: tide?.curves.map((curve) => ('times' in curve ? new Date(curve.times.at(-1) ?? 0) : curve.kind)),
      },
    ],
    ...reaches.map((reach): [string, object] => [reach.name, reach]),
  ];
  return new Map(
    groups.flatMap(([name, group]) =>
      Object.entries(group).flatMap(([key, value]) =>
        value === undefined ? [] : [[`${name}: ${key}`, JSON.stringify(value)] as const],
      ),
    ),
  );
}

export function changesBetween(
  before: World | null,
  after: World,
  now: number,
): Pick<PackChanges, 'deeper' | 'shoaler' | 'tide' | 'settings'> {
  if (!before)
    return { deeper: deeperThan(after.fairway, null), shoaler: [], tide: { higher: 0, lower: 0 }, settings: [] };
  const [old, renewed] = [settingsOf(before.setup), settingsOf(after.setup)];
  const short = (text: string | undefined): string | null =>
    text && text.length > 80 ? `${text.slice(0, 79)}…` : (text ?? null);
  return {
    deeper: deeperThan(after.fairway, before.fairway),
    shoaler: deeperThan(before.fairway, after.fairway),
    tide: tideChange(before, after, now),
    settings: [...new Set([...old.keys(), ...renewed.keys()])]
      .filter((key) => old.get(key) !== renewed.get(key))
      .map((key) => ({ key, before: short(old.get(key)), after: short(renewed.get(key)) })),
  };
}

/** Where a ship would have less to spare under the new data: by its depths, its tide or its margins. */
export function lessWaterIn(after: World, inUse: World, now: number): OfferedPack['lessWater'] {
  const asked = ({ setup: { rules } }: World): number => (rules.minClearance ?? PIANC_MARGIN) + rules.surveyAllowance;
  const everywhere = figure(tideChange(inUse, after, now).lower + Math.max(0, asked(after) - asked(inUse)));
  const stretches = deeperThan(inUse.fairway, after.fairway).map(({ reach, from, to, ...depths }) => ({
    reach,
    from,
    to,
    by: figure(changeOf(depths) + everywhere),
  }));
  const whole = { reach: inUse.setup.channel?.name ?? '', from: 0, to: inUse.fairway?.length ?? 0, by: everywhere };
  return everywhere >= LEAST_CHANGE ? [...stretches, whole] : stretches;
}
