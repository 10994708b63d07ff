import { dirname } from 'node:path';
import { InputError } from '../../core/base/input-error.ts';
import { MINUTE } from '../../core/base/units.ts';
import type { Observations } from '../../core/review/fleet/schemas.ts';
import { isFields } from '../tables/json-rows.ts';
import { loadConditions } from './conditions.ts';
import { type Loading, startLoading } from './loading.ts';
import { loadTide } from './tide.ts';
import { portSchema } from './unit-schema.ts';
import { readYaml } from './yaml-file.ts';

/** The latest rows of the files that a port's gauge and buoy rewrite. */

/** A row that is stamped a little ahead of the port's clock is still an observation. */
const CLOCKS_DIFFER = 2 * MINUTE;

function latestLevel(given: unknown, loading: Loading, now: number): Observations['level'] {
  const gauge = loading.check(['port'], portSchema, given)?.gauge;
  if (!gauge) return null;
  const { position, ...keys } = gauge;
  const [curve] = loadTide(keys, null, loading, ['port', 'gauge'])?.curves ?? [];
  const [datum] = loading.datums.ofTides;
  if (curve && curve.kind !== 'series') loading.fail(['port', 'gauge'], 'must hold a series of observed heights');
  if (datum && !datum.datum.isChart && datum.zero === undefined)
    loading.fail(['port', 'gauge', 'zeroAboveChartDatum'], `is missing: the file is above ${datum.datum.name}`);
  if (curve?.kind !== 'series' || loading.problems.length > 0) return null;
  const at = curve.times.findLastIndex((time) => time <= now + CLOCKS_DIFFER);
  const [time, level] = [curve.times[at], curve.heights[at]];
  return time === undefined || level === undefined
    ? null
    : { time, level, position: position ? { latitude: position[0], longitude: position[1] } : null };
}

/** A file that cannot be read gives its problem, and does not hold up the other. */
export function readObservedFiles(path: string, now: number): Observations & { problems: string[] } {
  try {
    const file = readYaml(path);
    const [given, forTide, forWaves] = [
      isFields(file.data) ? file.data : {},
      startLoading(file, dirname(path)),
      startLoading(file, dirname(path)),
    ];
    const level = latestLevel(given.port ?? {}, forTide, now);
    const sea = loadConditions(given.conditions ?? {}, forWaves)?.seas?.findLast(
      ({ time }) => time <= now + CLOCKS_DIFFER,
    );
    return {
      level,
      sea: sea ? { time: sea.time, systems: [...sea.systems] } : null,
      problems: [...forTide.problems, ...forWaves.problems],
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { level: null, sea: null, problems: [error.message] };
  }
}
