import { InputError } from '../../core/base/input-error.ts';
import { clamp, lerp, turn } from '../../core/base/maths.ts';
import { eastOf, moved, northOf, type Position, planeAt } from '../../core/base/plane.ts';
import { DEGREE, KNOT, SECOND } from '../../core/base/units.ts';
import { budgetAt } from '../../core/clearance/budget.ts';
import { curveFor, distanceAfter, runTo } from '../../core/clearance/path/curve.ts';
import type { World } from '../../core/monitor/world.ts';
import { breakdownSpeed, type Flow } from '../../core/ship/squat/flow.ts';
import type { Direction } from '../../core/water/channel/direction.ts';
import { type Line, pieceAt, positionAt } from '../../core/water/channel/fairway.ts';
import type { LogLine } from '../logs/read-logs.ts';
import { seededRandom } from './random.ts';
import { sentencesOf } from './sentences.ts';

/** Where the simulated ship is. */
export interface Progress {
  seconds: number;
  /** Along the centre line from its sea end. */
  distance: number;
  speed: number;
}

export interface Passage {
  start: number;
  direction: Direction;
  distance: number;
  speed: number;
  /** The speed to make for, or null to end the passage. */
  helm(progress: Progress): number | null;
  /** How fast the speed can change, in m/s². */
  acceleration: number;
  /** The ship's true squat at its deepest point, the bow. The stern sinks `STERN_SHARE` of it. */
  squat(flow: Flow, speed: number): number;
  /** Scales instrument noise and wave motion; 0 gives exact readings. */
  roughness: number;
  /** How far the real seabed lies below the charted one. */
  overdepth: number;
  /** At a distance along the centre line: how far she keeps to the right of an inbound ship, and how much has silted up. */
  detour?(distance: number): number;
  silt?(distance: number): number;
  /** The share of the time for which the RTK fix is only a float one. */
  dropouts: number;
  seed: number;
}

const STERN_SHARE = 0.8;
const ANTENNA_ABOVE_WATER = 46;
const DATUM_ABOVE_ELLIPSOID = -34.1;
const WIND = { speed: 12 * KNOT, from: 225 * DEGREE };
/** She heads along the chord between points this far ahead and astern, so that her turns begin and end gently. */
const HALF_CHORD = 120;

type Track = (distance: number) => Position;

function trackAlong(curve: Line, { detour }: Passage): Track {
  return (distance) => {
    const [position, offset] = [positionAt(curve, distance), detour?.(distance)];
    return offset
      ? moved(planeAt(position), pieceAt(curve.segments, distance).bearing + Math.PI / 2, offset)
      : position;
  };
}

function headingAt(track: Track, distance: number, sign: number): number {
  const astern = planeAt(track(distance - sign * HALF_CHORD));
  const ahead = track(distance + sign * HALF_CHORD);
  return Math.atan2(eastOf(astern, ahead), northOf(astern, ahead));
}

/** The NMEA that a ship's instruments would send on a passage in still water, once a second. */
export function* simulate({ setup, fairway, tide }: World, passage: Passage): Generator<LogLine, number> {
  const { ship, rules, conditions } = setup;
  if (!ship || !fairway) throw new InputError('A simulation needs a ship and a channel.');
  const { roughness } = passage;
  const calm = { waterDensity: conditions.waterDensity, currentKn: 0 };
  const curve = curveFor(fairway, ship);
  const track = trackAlong(curve, passage);
  const random = seededRandom(passage.seed);
  const noise = (sigma: number): number => random.normal() * sigma * roughness;
  const sign = passage.direction === 'inbound' ? 1 : -1;
  const progress: Progress = { seconds: 0, distance: passage.distance, speed: passage.speed };
  let floatFor = 0;

  for (; ; progress.seconds++) {
    const { seconds, distance, speed } = progress;
    const time = passage.start + seconds * SECOND;
    const wanted = passage.helm(progress);
    if (wanted === null) return time;

    const { reach, depth } = pieceAt(fairway.cells, distance);
    const level = tide(time, distance) ?? 0;
    const { flow } = budgetAt({ ship, rules, conditions: calm }, { reach, waterDepth: depth + level, tide: level });
    const bow = passage.squat(flow, Math.min(speed, 0.99 * breakdownSpeed(flow)));
    const sinkage = (fromBow: number): number => bow * lerp(1, STERN_SHARE, fromBow / ship.length);
    const swell = roughness * (reach.exposure === 'outer' ? (conditions.waveHeight ?? 0) : 0.1);
    const heave = swell * (0.12 * Math.sin(seconds / 1.4) + 0.06 * Math.sin(seconds / 2.1 + 1));
    const heading = headingAt(track, distance, sign);
    const wind = {
      ahead: WIND.speed * Math.cos(WIND.from - heading) + speed,
      across: WIND.speed * Math.sin(WIND.from - heading),
    };
    floatFor = floatFor > 0 ? floatFor - 1 : random.uniform() < passage.dropouts / 20 ? 20 : 0;

    const antenna =
      DATUM_ABOVE_ELLIPSOID + level + ANTENNA_ABOVE_WATER - sinkage(ship.antennaFromBow ?? ship.length / 2);
    const keel = flow.hull.transducerDraught + sinkage(ship.transducerFromBow ?? 0);
    const silt = passage.silt?.(distance + sign * ((ship.antennaFromBow ?? 0) - (ship.transducerFromBow ?? 0))) ?? 0;
    const sentences = sentencesOf({
      time,
      position: track(distance),
      groundSpeed: Math.abs(speed + noise(0.01)),
      waterSpeed: speed + noise(0.015),
      heading,
      rateOfTurn: turn(heading, headingAt(track, distance + sign * speed, sign)),
      belowKeel: flow.depth + passage.overdepth - silt - keel + heave + noise(0.03) + ship.transducerAboveKeel,
      wind: {
        speed: Math.abs(Math.hypot(wind.ahead, wind.across) + noise(0.2)),
        angle: Math.atan2(wind.across, wind.ahead),
      },
      antennaHeight: antenna + heave + noise(0.02) + (floatFor > 0 ? 0.6 : 0),
      rtkFixed: floatFor === 0,
      heave: conditions.swell ? heave : null,
      roll: swell * 0.7 * DEGREE * Math.sin(seconds / 2.9),
      pitch: (-bow * (1 - STERN_SHARE)) / ship.length + swell * 0.02 * DEGREE * Math.sin(seconds / 1.3),
    });
    for (const text of sentences) yield { source: 0, at: time, stamped: false, text };

    progress.speed += clamp(wanted - speed, -passage.acceleration, passage.acceleration);
    progress.distance = distanceAfter(curve, runTo(curve, distance) + (sign * (speed + progress.speed)) / 2);
  }
}
