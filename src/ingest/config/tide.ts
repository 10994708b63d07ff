import { MINUTE } from '../../core/base/units.ts';
import type { Channel } from '../../core/setup/channel.ts';
import type { Point } from '../../core/setup/coordinates.ts';
import type { KeyPath } from '../../core/setup/problems.ts';
import type { TideCorrection, TideSetup, TideSpec, TideStation } from '../../core/setup/tide.ts';
import { layFairway } from '../../core/water/channel/fairway.ts';
import { nearest } from '../../core/water/channel/locate.ts';
import type { Loading } from './loading.ts';
import { loadCurve } from './tide-curve.ts';
import { CURVE_KINDS, type CurveKeys, tideSchema } from './tide-schema.ts';

const FURTHEST_STATION = 100_000;

function correctionOf(given: CurveKeys['correction']): TideCorrection | null {
  if (!given) return null;
  const {
    timeMin = 0,
    highTimeMin = timeMin,
    lowTimeMin = timeMin,
    height = 0,
    highHeight = height,
    lowHeight = height,
  } = given;
  return {
    highDelay: highTimeMin * MINUTE,
    lowDelay: lowTimeMin * MINUTE,
    ratio: given.heightRatio,
    highOffset: highHeight,
    lowOffset: lowHeight,
  };
}

const kindsIn = (keys: CurveKeys): number => CURVE_KINDS.filter((kind) => keys[kind] !== undefined).length;

function distanceOf([latitude, longitude]: Point, channel: Channel): number | null {
  const fairway = layFairway(channel);
  const location = nearest(fairway, fairway.segments, { latitude, longitude });
  const near =
    location &&
    Math.max(Math.abs(location.crossTrack), -location.distance, location.distance - fairway.length) < FURTHEST_STATION;
  return near ? location.distance : null;
}

export function loadTide(
  given: unknown,
  channel: Channel | null,
  loading: Loading,
  key: KeyPath = ['tide'],
): TideSetup | null {
  const tide = loading.check(key, tideSchema, given);
  if (!tide) return null;
  const curves: TideSpec[] = [];
  const add = (name: string, keys: CurveKeys, path: KeyPath): number => {
    if (kindsIn(keys) !== 1) loading.fail(path, `needs exactly one of ${CURVE_KINDS.join(', ')}`);
    const curve = kindsIn(keys) === 1 ? loadCurve(name, keys, path, loading) : null;
    return curve ? curves.push(curve) - 1 : -1;
  };
  const shared = (tide.stations?.some((station) => kindsIn(station) === 0) ?? true) ? add('Tide', tide, key) : null;
  if (shared === null && kindsIn(tide) > 0)
    loading.fail(key, 'no station uses its heights: add a station without heights of its own, or remove them');
  if (tide.stations && tide.correction)
    loading.fail([...key, 'correction'], 'goes with each station when there are stations');

  const { unit, timeZone, dateOrder, year } = tide;
  const stations = tide.stations?.map((station, index): TideStation => {
    const path = [...key, 'stations', index];
    const { name, position } = station;
    const distance = station.distance ?? (position && channel ? distanceOf(position, channel) : index);
    if (distance === null)
      loading.fail([...path, 'position'], 'is over 100 km from the channel: are latitude and longitude swapped?');
    const own = kindsIn(station) > 0;
    if (!own && station.zeroAboveChartDatum !== undefined)
      loading.fail([...path, 'zeroAboveChartDatum'], 'needs heights of its own: use correction.height');
    const curve = own ? add(`Tide at ${name}`, { unit, timeZone, dateOrder, year, ...station }, path) : (shared ?? -1);
    if (own && tide.zeroAboveChartDatum !== undefined && station.zeroAboveChartDatum === undefined) {
      loading.fail(
        [...path, 'zeroAboveChartDatum'],
        "is missing: a station with its own heights does not take the tide's",
      );
    }
    loading.facts.push(
      `Station ${name}: ${((distance ?? 0) / 1000).toFixed(1)} km from the sea end${station.correction ? ', corrected' : ''}`,
    );
    return { name, distance: distance ?? index, curve, correction: correctionOf(station.correction) };
  }) ?? [{ name: 'tide', distance: 0, curve: shared ?? -1, correction: correctionOf(tide.correction) }];
  stations.sort((a, b) => a.distance - b.distance);
  const doubled = stations.find(({ distance }, index) => distance === stations[index - 1]?.distance);
  if (doubled) loading.fail([...key, 'stations'], `"${doubled.name}" lies at the same distance as another`);

  const { gauge } = tide;
  const position = gauge?.position ? { latitude: gauge.position[0], longitude: gauge.position[1] } : null;
  return { curves, stations, gauge: gauge ? { ...gauge, mmsi: gauge.mmsi.padStart(9, '0'), position } : null };
}
