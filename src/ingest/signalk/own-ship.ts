import { DAY, KNOT, MINUTE, SECOND } from '../../core/base/units.ts';
import type {
  AntennaHeight,
  Measurement,
  Quantities,
  Quantity,
  Reading,
  Sounding,
} from '../../core/sensing/readings.ts';
import { bearing } from '../nmea/fields.ts';
import { antennaHeight, MAX_GEOID_SEPARATION, MAX_HEIGHT } from '../nmea/fix.ts';
import { isNoBottomCode, MAX_DEPTH } from '../no-bottom.ts';
import { angleIn, FASTEST, fromSameSource, heardOf, joined, positionIn, type Update, within } from './update.ts';

/** The own vessel's paths as readings. */

type Reader = (value: unknown, update: Update) => Reading[];

const QUALITY = 'navigation.gnss.methodQuality';
const POSITION = 'navigation.position';
const NO_FIX_MEMORY = 5 * SECOND;
const VARIATION_LIFE = 10 * MINUTE;
const MAX_OFFSET = 50;
const STRONGEST_WIND = 200 * KNOT;

/** Any other quality is no fix: none, dead reckoning, typed in or simulated. */
const FIXES = new Map<unknown, AntennaHeight['fix']>([
  ['GNSS Fix', 'other'],
  ['DGNSS fix', 'other'],
  ['Precise GNSS', 'other'],
  ['RTK fixed integer', 'rtk-fixed'],
  ['RTK float', 'rtk-float'],
]);

/** `like` is the sentence whose standing the value gets. */
function measured<Q extends Quantity>(
  update: Update,
  quantity: Q,
  value: Quantities[Q] | null,
  like: string,
): Reading[] {
  const sentence = update.sentence === 'VDO' ? 'VDO' : like;
  return [{ kind: 'measurement', quantity, value, instrument: update.source, sentence } as Measurement];
}

/** A `$source` that gives no position of its own has a fix unless every receiver has none. */
function hasFix(update: Update): boolean {
  const said = [
    ...heardOf(update, QUALITY, NO_FIX_MEMORY).map(({ source, value }) => ({ source, fix: FIXES.has(value) })),
    ...heardOf(update, POSITION, NO_FIX_MEMORY).map(({ source, value }) => ({
      source,
      fix: positionIn(value) !== null,
    })),
  ];
  const fixOf = (name: string): boolean => said.every(({ source, fix }) => fix || source !== name);
  const own = said.some(({ source }) => source === update.source);
  return own || said.length === 0 ? fixOf(update.source) : said.some(({ source }) => fixOf(source));
}

function overGround(value: unknown, update: Update): Reading[] {
  const fix = hasFix(update);
  return measured(update, 'speedOverGround', fix ? within(value, 0, FASTEST) : null, 'VTG');
}

/** When the fix goes, so does what the receiver has said of her way. */
function quality(value: unknown, update: Update): Reading[] {
  if (FIXES.has(value)) return [];
  const given = (path: string): boolean => fromSameSource(update, path, NO_FIX_MEMORY) !== undefined;
  return [
    ...measured(update, 'position', null, 'GLL'),
    ...(given('navigation.speedOverGround') ? measured(update, 'speedOverGround', null, 'VTG') : []),
  ];
}

/** NMEA 2000 gives the height above the ellipsoid, and NMEA 0183 that above the geoid. */
function altitude(value: unknown, update: Update): Reading[] {
  const fix = hasFix(update) && FIXES.get(fromSameSource(update, QUALITY));
  const given = fromSameSource(update, 'navigation.gnss.geoidalSeparation');
  const separation = update.nmea2000 ? 0 : within(given, -MAX_GEOID_SEPARATION, MAX_GEOID_SEPARATION);
  return measured(
    update,
    'antennaHeight',
    fix ? antennaHeight(within(value, -MAX_HEIGHT, MAX_HEIGHT), separation, fix) : null,
    'GGA',
  );
}

function datetime(value: unknown, update: Update): Reading[] {
  const time = typeof value === 'string' && /(Z|[+-]\d\d:\d\d)$/.test(value) ? Date.parse(value) : Number.NaN;
  if (!(time > 0 && time < 4e12) || !hasFix(update)) return [];
  return [
    { kind: 'time', instrument: update.source, sentence: 'ZDA', timeOfDay: time % DAY, date: time - (time % DAY) },
  ];
}

/** Of several distances to the keel, the one that leaves least water. Servers disagree on its sign. */
function transducerOffset(update: Update): number {
  const lasting = (path: string): number[] => {
    const heard = heardOf(update, `environment.depth.${path}`, Number.POSITIVE_INFINITY);
    return heard.map(({ value }) => Math.abs(within(value, -MAX_OFFSET, MAX_OFFSET) ?? 0));
  };
  const toKeel = Math.max(0, ...lasting('transducerToKeel'));
  if (toKeel > 0) return -toKeel;
  return within(fromSameSource(update, 'environment.depth.surfaceToTransducer'), 0, MAX_OFFSET) ?? 0;
}

function depthBelow(below: Sounding['below'], like: string): Reader {
  return (value, update) => {
    // A server that subtracts the offset may find less than nothing under the keel.
    const depth = within(value, below === 'keel' ? -MAX_OFFSET : Number.MIN_VALUE, MAX_DEPTH);
    const valid = depth !== null && !isNoBottomCode(update.state.depths, `${update.source} ${like}`, depth);
    const offset = below === 'transducer' ? transducerOffset(update) : 0;
    return measured(update, 'depth', valid && !isFromLostEcho(update, below) ? { depth, below, offset } : null, like);
  };
}

/** A depth that the server has worked out from a no-bottom code is none either. */
function isFromLostEcho(update: Update, below: Sounding['below']): boolean {
  const echo = below === 'transducer' ? undefined : update.values.get('environment.depth.belowTransducer');
  if (echo === undefined) return false;
  const depth = within(echo, Number.MIN_VALUE, MAX_DEPTH);
  return depth === null || isNoBottomCode(update.state.depths, `${update.source} DPT`, depth);
}

function magneticHeading(value: unknown, update: Update): Reading[] {
  const variation = within(joined(update, 'navigation.magneticVariation', VARIATION_LIFE), -Math.PI, Math.PI);
  if (variation === null || update.values.has('navigation.headingTrue')) return [];
  const magnetic = angleIn(value);
  return measured(update, 'heading', magnetic === null ? null : bearing(magnetic + variation), 'HDM');
}

function apparentWind(_value: unknown, update: Update): Reading[] {
  const given = ['speed', 'angle'].map((part) => joined(update, `environment.wind.${part}Apparent`));
  const [speed, angle] = [within(given[0], 0, STRONGEST_WIND), angleIn(given[1])];
  if (given.includes(undefined)) return [];
  return measured(update, 'apparentWind', speed === null || angle === null ? null : { speed, angle }, 'MWV');
}

function trueWind(value: unknown, update: Update): Reading[] {
  const given = joined(update, 'environment.wind.speedTrue');
  const [speed, direction] = [within(given, 0, STRONGEST_WIND), angleIn(value)];
  if (given === undefined) return [];
  return measured(update, 'trueWind', speed === null || direction === null ? null : { speed, direction }, 'MWD');
}

function current(value: unknown, update: Update): Reading[] {
  const [drift, set] = [within(value, 0, 25 * KNOT, 'drift'), angleIn(value, 'setTrue')];
  return measured(update, 'current', drift === null || set === null ? null : { drift, set }, 'VDR');
}

function attitude(value: unknown, update: Update): Reading[] {
  return (['roll', 'pitch'] as const).flatMap((tilt) =>
    measured(update, tilt, within(value, -Math.PI / 2, Math.PI / 2, tilt), 'XDR'),
  );
}

/** In the order in which one update's paths are read. */
export const OWN_READERS: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ['navigation.datetime', datetime],
  [QUALITY, quality],
  [POSITION, (value, update) => measured(update, 'position', hasFix(update) ? positionIn(value) : null, 'GLL')],
  ['navigation.gnss.antennaAltitude', altitude],
  ['navigation.speedOverGround', overGround],
  [
    'navigation.courseOverGroundTrue',
    (value, update) => measured(update, 'courseOverGround', hasFix(update) ? angleIn(value) : null, 'VTG'),
  ],
  [
    'navigation.speedThroughWater',
    (value, update) => measured(update, 'speedThroughWater', within(value, -FASTEST, FASTEST), 'VHW'),
  ],
  [
    'navigation.speedThroughWaterTransverse',
    (value, update) => measured(update, 'swayThroughWater', within(value, -FASTEST, FASTEST), 'VBW'),
  ],
  ['navigation.headingTrue', (value, update) => measured(update, 'heading', angleIn(value), 'HDT')],
  ['navigation.headingMagnetic', magneticHeading],
  ['navigation.rateOfTurn', (value, update) => measured(update, 'rateOfTurn', within(value, -1, 1), 'ROT')],
  ['navigation.attitude', attitude],
  ['environment.wind.speedApparent', apparentWind],
  [
    'environment.wind.angleApparent',
    (value, update) => (update.values.has('environment.wind.speedApparent') ? [] : apparentWind(value, update)),
  ],
  ['environment.wind.directionTrue', trueWind],
  ['environment.current', current],
  ['environment.depth.belowTransducer', depthBelow('transducer', 'DPT')],
  ['environment.depth.belowKeel', depthBelow('keel', 'DBK')],
  ['environment.depth.belowSurface', depthBelow('surface', 'DBS')],
]);

/** What is only looked up beside those. */
export const OWN_COMPANIONS = [
  'navigation.gnss.geoidalSeparation',
  'navigation.magneticVariation',
  'environment.wind.speedTrue',
  'environment.depth.surfaceToTransducer',
  'environment.depth.transducerToKeel',
];
