import { interpolate, item } from '../../base/maths.ts';
import { MINUTE, SECOND } from '../../base/units.ts';
import { isFrom } from '../../sensing/position/antenna.ts';
import { type SensorsState, type Witness, witnessesOf } from '../../sensing/sensors.ts';
import type { Reach } from '../../setup/channel.ts';
import type { Ship } from '../../setup/ship.ts';
import type { Hull } from '../../ship/hull.ts';
import { surveyedDepth } from '../../water/channel/cells.ts';
import { signOf } from '../../water/channel/direction.ts';
import { pieceAt } from '../../water/channel/fairway.ts';
import { nearest } from '../../water/channel/locate.ts';
import { shareAt } from '../../water/tide/observed.ts';
import type { Situation } from '../situation.ts';
import { POSITION_DOUBT, shortfallOf, surveyedSounding } from '../sounder-over-survey.ts';
import type { World } from '../world.ts';
import type { Exclusion, HullLevel, SquatSensor } from './steady-period.ts';

export interface Sample {
  rig: SquatSensor;
  level: HullLevel;
}

/** An older reading would be counted twice. */
const FRESH = 1.5 * SECOND;
const OBSERVATION_HOLDS = 15 * MINUTE;
const WORST_SIGMA = 0.1;
/** Where the antenna's height is not given, a heel is left out if it would lower one this high by over 2 cm. */
const TALL_MAST = 50;
const LEVEL = 0.08;

type Antenna = Witness<'antennaHeight'>;

function baseLevel({ clock, fix, observation, sensors }: Situation): Omit<HullLevel, 'height'> {
  const recent = observation && Math.abs((clock.utc ?? clock.time) - observation.time) <= OBSERVATION_HOLDS;
  const residual = recent && shareAt(observation, fix?.distance ?? null) === 1 ? observation.residual : null;
  return { time: clock.time, distance: fix?.distance ?? null, pitch: null, roll: sensors.roll.value ?? 0, residual };
}

/** The antennas that the ship names, or else the receiver that has an RTK fix. It need not be the one she steers by. */
function antennasOf({ sources }: World['setup'], ship: Ship, feeds: SensorsState, at: number): (Antenna | undefined)[] {
  const heard = witnessesOf(feeds, 'antennaHeight').filter((slot) => at - slot.at <= FRESH && slot.value);
  const best = (slots: Antenna[]): Antenna | undefined =>
    ['rtk-fixed', 'rtk-float'].flatMap((fix) => slots.filter(({ value }) => value?.fix === fix))[0];
  if (!ship.rtkAntennas) return [best(heard)];
  return ship.rtkAntennas.map(({ source, talker = '' }) =>
    best(heard.filter((slot) => isFrom(sources, slot, source) && slot.instrument.startsWith(talker))),
  );
}

/** The height of chart datum above the ellipsoid, as far as it changes along the channel. */
function datumAt({ setup }: World, distance: number): number {
  const rows = setup.channel?.datumSeparation;
  if (!rows) return 0;
  return interpolate(
    rows.map(([along]) => along),
    (row) => item(rows, row)[1],
    distance,
  );
}

export function gnssSample(
  world: World,
  situation: Situation & { ship: Ship; hull: Hull },
  feeds: SensorsState,
  at: number,
): Sample | Exclusion | null {
  const { ship, hull, sensors, clock, fix } = situation;
  if (!feeds.antennaHeight) return null;
  const antennas = antennasOf(world.setup, ship, feeds, at);
  const [first, second] = antennas;
  if (!first?.value || antennas.includes(undefined)) return 'no-rtk';
  const vague = sensors.heightSigma.slot?.source === first.source && (sensors.heightSigma.value ?? 0) > WORST_SIGMA;
  if (vague || antennas.some((antenna) => antenna?.value?.fix !== 'rtk-fixed')) return 'float';
  // A ship at anchor beside the approach has the tide and datum of the nearest part of the channel.
  const { fairway } = world;
  const position = sensors.position.value;
  const distance = (fix ?? (fairway && position && nearest(fairway, fairway.segments, position)))?.distance ?? null;
  if (fairway && distance === null) return 'no-rtk';
  const tide = world.tide(clock.utc, distance);
  if (tide === null) return 'no-tide';

  const level = baseLevel(situation);
  const droop = 1 - Math.cos(level.roll);
  if (ship.antennaAboveWater === undefined && droop * TALL_MAST > 0.02) return 'heel';
  const [main, other] = ship.rtkAntennas ?? [];
  const steersBy =
    sensors.position.slot?.source === first.source && sensors.position.slot.instrument === first.instrument;
  const place = main ?? (steersBy ? { fromBow: ship.antennaFromBow, toStarboard: ship.antennaToStarboard } : null);
  const upright = ({ value }: Antenna, toStarboard = 0): number =>
    (value?.height ?? 0) + toStarboard * Math.sin(level.roll) + (ship.antennaAboveWater ?? 0) * droop;
  const height = upright(first, place?.toStarboard);
  const pitch =
    main && other && second
      ? Math.asin(
          Math.max(-1, Math.min(1, (height - upright(second, other.toStarboard)) / (other.fromBow - main.fromBow))),
        )
      : sensors.pitch.value;

  const lighterWater = hull.meanDraught - (ship.draughtFore + ship.draughtAft) / 2;
  const rig: SquatSensor = {
    key: [
      ship.name,
      ...antennas.map((antenna) => `${world.setup.sources[antenna?.source ?? 0]} ${antenna?.instrument}`),
    ].join('|'),
    kind: 'gnss',
    length: ship.length,
    fromBow: place?.fromBow ?? null,
    sideDoubt: place?.toStarboard === undefined ? ship.beam / 4 : 0,
    levelled: world.setup.channel?.datumSeparation !== undefined,
  };
  return {
    rig,
    level: { ...level, distance, pitch, height: height - tide - datumAt(world, distance ?? 0) + lighterWater },
  };
}

/** Along the channel, and how far from there it may be if its place or the antenna's is not given. */
function transducerAt(ship: Ship, position: number, sign: number): { distance: number; doubt: number } {
  const half = ship.length / 2;
  const { antennaFromBow = half, transducerFromBow = half } = ship;
  const unknown = [ship.antennaFromBow, ship.transducerFromBow].filter((place) => place === undefined);
  return {
    distance: position + sign * (antennaFromBow - transducerFromBow),
    doubt: POSITION_DOUBT + half * unknown.length,
  };
}

/** The surveyed depth, unless it changes within `doubt` of the place: a slope would then pass for squat. */
function levelSurvey(reach: Reach, distance: number, doubt: number): number | null {
  const depth = surveyedDepth(reach, distance);
  if (depth === null) return null;
  const isLevel = (share: number): boolean =>
    Math.abs((surveyedDepth(reach, distance + share * doubt) ?? Number.NaN) - depth) <= LEVEL;
  return [-1, -0.75, -0.5, -0.25, 0.25, 0.5, 0.75, 1].every(isLevel) ? depth : null;
}

function levelSeabed(situation: Situation): number | null {
  const found = surveyedSounding(situation);
  // Much less water than the survey is a shoal, which she leaves behind, and no squat.
  if ((shortfallOf(situation)?.shortfall ?? 0) > 2 * LEVEL) return null;
  return found?.fromSurvey && found.most - found.least <= 2 * LEVEL ? found.least : null;
}

/** Surveyed depth + tide − static draught at the transducer − clearance. A maintained depth would hide squat. */
export function sounderSample(
  { fairway, tide: predicted }: World,
  situation: Situation & { ship: Ship; hull: Hull },
  at: number,
): Sample | null {
  const { ship, hull, sounder, sensors, fix, reach, clock } = situation;
  if (
    !fairway ||
    !fix?.direction ||
    !reach ||
    !sounder ||
    sounder.unconfirmed ||
    at - (sensors.depth.slot?.at ?? 0) > FRESH
  )
    return null;
  const { distance, doubt } = transducerAt(ship, fix.distance, signOf(fix.direction));
  const under = pieceAt(fairway.segments, distance).reach;
  const depth = fairway.grid
    ? levelSeabed(situation)
    : levelSurvey(under, distance - (fairway.spans.get(under)?.from ?? 0), doubt);
  const tide = predicted(clock.utc, distance);
  if (depth === null || tide === null || Math.abs(fix.crossTrack) > (under.width ?? Number.POSITIVE_INFINITY) / 2)
    return null;
  return {
    rig: {
      key: ship.name,
      kind: 'sounder',
      length: ship.length,
      fromBow: ship.transducerFromBow ?? null,
      sideDoubt: 0,
      levelled: true,
    },
    level: { ...baseLevel(situation), height: depth + tide - hull.transducerDraught - sounder.belowKeel },
  };
}
