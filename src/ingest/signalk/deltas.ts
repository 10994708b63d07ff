import { isoTime } from '../../core/base/rounding.ts';
import { DEGREE, SECOND } from '../../core/base/units.ts';
import { tagBlock, withChecksum } from '../checksum.ts';
import { bearingField, knotsField, positionFields, timeField } from '../nmea/write.ts';
import { isFields } from '../tables/json-rows.ts';

/** Signal K deltas become NMEA sentences, so that they pass the same guards and are logged and verified the same way. */

interface Values {
  /** Whether this update carries the path. */
  has(path: string): boolean;
  /** From this update, or from the same source a moment ago. */
  raw(path: string): unknown;
  number(path: string, key?: string): number | null;
}

const fixed = (value: number | null, decimals: number, unit = 1): string =>
  value === null ? '' : (value / unit).toFixed(decimals);

const QUALITIES = new Map<unknown, number>([
  ['no GPS', 0],
  ['GNSS Fix', 1],
  ['DGNSS fix', 2],
  ['Precise GNSS', 3],
  ['RTK fixed integer', 4],
  ['RTK float', 5],
]);

function position({ has, raw, number }: Values): string {
  const [latitude, longitude] = [number('navigation.position', 'latitude'), number('navigation.position', 'longitude')];
  const place = positionFields(latitude === null || longitude === null ? null : { latitude, longitude });
  const quality = raw('navigation.gnss.methodQuality');
  if (!has('navigation.gnss.methodQuality'))
    return `GNGLL,${place},,${quality === undefined || QUALITIES.get(quality) ? 'A' : 'V'}`;
  const [height, separation] = ['antennaAltitude', 'geoidalSeparation'].map((key) =>
    fixed(number(`navigation.gnss.${key}`), 3),
  );
  return `GNGGA,,${place},${QUALITIES.get(quality) ?? 0},,,${height},M,${separation},M,,`;
}

function depth({ has, number }: Values): string {
  const [transducer = null, keel = null, surface = null] = ['Transducer', 'Keel', 'Surface'].map((below) =>
    number(`environment.depth.below${below}`),
  );
  if (has('environment.depth.belowTransducer')) {
    // Servers disagree on the sign of the distance to the keel.
    const toKeel =
      number('environment.depth.transducerToKeel') ??
      (has('environment.depth.belowKeel') && keel !== null && transducer !== null ? transducer - keel : null);
    return `SDDPT,${fixed(transducer, 3)},${fixed(toKeel === null ? number('environment.depth.surfaceToTransducer') : -Math.abs(toKeel), 3)}`;
  }
  return has('environment.depth.belowKeel') ? `SDDBK,,f,${fixed(keel, 3)},M,,F` : `SDDBS,,f,${fixed(surface, 3)},M,,F`;
}

function datetime({ raw }: Values): string | null {
  const time = Date.parse(String(raw('navigation.datetime')));
  if (!(time > 0 && time < 4e12)) return null;
  return `GNZDA,${timeField(time)},${isoTime(time).slice(0, 10).split('-').reverse().join(',')},,`;
}

/** Each sentence, after the paths that call for it. */
const SENTENCES: [string[], (values: Values) => string | null][] = [
  [['navigation.datetime'], datetime],
  [['navigation.position'], position],
  [
    ['navigation.speedOverGround'],
    ({ number }) =>
      `GNVTG,${bearingField(number('navigation.courseOverGroundTrue'))},T,,M,${knotsField(number('navigation.speedOverGround'))},N,,K,A`,
  ],
  [
    ['navigation.speedThroughWater'],
    ({ number }) => `VWVHW,,T,,M,${knotsField(number('navigation.speedThroughWater'))},N,,K`,
  ],
  [['navigation.headingTrue'], ({ number }) => `HEHDT,${bearingField(number('navigation.headingTrue'))},T`],
  [['navigation.rateOfTurn'], ({ number }) => `TIROT,${fixed(number('navigation.rateOfTurn'), 1, DEGREE / 60)},A`],
  [
    ['navigation.attitude'],
    ({ number }) =>
      `IIXDR,${['pitch', 'roll'].map((key) => `A,${fixed(number('navigation.attitude', key), 4, DEGREE)},D,${key.toUpperCase()}`).join(',')}`,
  ],
  [
    ['environment.wind.speedApparent'],
    ({ number }) =>
      `WIMWV,${bearingField(number('environment.wind.angleApparent'))},R,${knotsField(number('environment.wind.speedApparent'))},N,A`,
  ],
  [
    ['environment.current'],
    ({ number }) =>
      `IIVDR,${bearingField(number('environment.current', 'setTrue'))},T,,M,${knotsField(number('environment.current', 'drift'))},N`,
  ],
  [['Transducer', 'Keel', 'Surface'].map((below) => `environment.depth.below${below}`), depth],
];

const GOES_WITH = 3 * SECOND;
const MOST_REMEMBERED = 5000;

const listOf = (value: unknown): Record<string, unknown>[] => (Array.isArray(value) ? value.filter(isFields) : []);

/** Gives the sentences for each message of one connection. `at` is monotonic. */
export function createDeltaReader(): (message: unknown, at: number) => string[] {
  const recent = new Map<string, { value: unknown; at: number }>();
  let self: unknown;
  return (message, at) => {
    if (!isFields(message)) return [];
    self ??= message.self;
    if (![undefined, 'vessels.self', self, `vessels.${self}`].includes(message.context)) return [];
    return listOf(message.updates).flatMap((update) => {
      const source = String(update.$source ?? '')
        .replace(/[^\w.-]/g, '')
        .slice(-30);
      if (recent.size > MOST_REMEMBERED) recent.clear();
      const paths = new Set(listOf(update.values).map(({ path }) => path));
      for (const { path, value } of listOf(update.values))
        recent.set(`${source} ${String(path).slice(0, 80)}`, { value, at });
      const raw = (path: string): unknown => {
        const known = recent.get(`${source} ${path}`);
        // The transducer does not move.
        return known && (at - known.at <= GOES_WITH || path.endsWith('ToKeel')) ? known.value : undefined;
      };
      const number = (path: string, key?: string): number | null => {
        const given = raw(path);
        const value = key === undefined ? given : isFields(given) && given[key];
        return typeof value === 'number' && Math.abs(value) < 1e6 ? value : null;
      };
      const values: Values = { has: (path) => paths.has(path), raw, number };
      const bodies = SENTENCES.flatMap(([wanted, make]) => (wanted.some(values.has) ? (make(values) ?? []) : []));
      return bodies.map((body) => (source && tagBlock(`s:${source}`)) + withChecksum(body));
    });
  };
}
