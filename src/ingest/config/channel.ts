import { resolve } from 'node:path';
import { z } from 'zod';
import { type Channel, channelSchema } from '../../core/setup/channel.ts';
import { type Point, point } from '../../core/setup/coordinates.ts';
import { choice, label, length, parseLength } from '../../core/setup/fields.ts';
import type { KeyPath } from '../../core/setup/problems.ts';
import { lengthOf } from '../../core/water/channel/geodesy.ts';
import { geometryProblems } from '../../core/water/channel/geometry-check.ts';
import { containerKeys, readDataFile } from '../files/data-file.ts';
import type { Route } from '../routes/route.ts';
import { lineOf, type RouteLine, readRoutes } from '../routes/route-file.ts';
import { readSurvey } from '../routes/survey-file.ts';
import { datumNamed } from '../tables/datums.ts';
import { isFields } from '../tables/json-rows.ts';
import type { Loading } from './loading.ts';
import { awaitingSurvey, type NamedSeabed, overSeabed, readNamedSeabed, seabedKeysSchema } from './seabed.ts';

const MOST_MEBIBYTES = 32;

export const lineFileSchema = z.strictObject({
  file: z.string().describe('GPX, RTZ, KML, GeoJSON, CSV or a workbook'),
  route: label.optional().describe('Its name or number, where the file has several'),
  from: label.optional().describe("The name or number of the waypoint at the reach's sea end"),
  to: label.optional(),
  reverse: z.boolean().optional().describe('The route runs out to sea'),
  ...containerKeys,
});

export const surveyFileSchema = z.strictObject({
  file: z.string().describe('CSV with distance and depth'),
  unit: choice(['m', 'cm', 'ft', 'fm']).optional(),
  distanceUnit: choice(['m', 'km', 'ft', 'nm']).optional(),
  zeroAboveChartDatum: length(-20, 20).optional().describe('The height of the level that its depths are below'),
  ...containerKeys,
});

/** As it is written: `seabed` is checked apart, and stands here so that a slip of its name is recognised. */
export const channelKeysSchema = channelSchema.safeExtend({
  seabed: z.union([z.string(), seabedKeysSchema]).optional(),
});

/** Stands in for a line that could not be read, so that the reach's other keys are still checked. */
const UNREAD: Point[] = [
  [0, 0],
  [0, 1],
];

const namesFile = (given: unknown): boolean => typeof given === 'string' || isFields(given);
const asKeys = (given: unknown): unknown => (typeof given === 'string' ? { file: given } : given);

/** Several reaches may take their lines from one file, which is read once. */
type RoutesRead = Map<string, Route[] | null>;

function readLine(key: KeyPath, line: unknown, read: RoutesRead, loading: Loading): RouteLine | null {
  const part = loading.check(key, lineFileSchema, asKeys(line));
  if (!part) return null;
  const path = resolve(loading.folder, part.file);
  const source = `${path}\n${part.sheet}`;
  if (!read.has(source)) {
    const routes = loading.attempt(() => readRoutes(readDataFile(path, MOST_MEBIBYTES, part), path));
    const ignored = routes?.[0]?.ignored ?? [];
    if (ignored.length > 0) loading.facts.push(`Route ${part.file}: ignored: ${ignored.join('; ')}`);
    read.set(source, routes);
  }
  const found = read.get(source);
  return found ? loading.attempt(() => lineOf(found, path, part)) : null;
}

function readDepths(reach: Record<string, unknown>, index: number, line: unknown, loading: Loading): unknown {
  const options = loading.check(
    ['channel', 'reaches', index, 'surveyedDepths'],
    surveyFileSchema,
    asKeys(reach.surveyedDepths),
  );
  if (!options) return undefined;
  const path = resolve(loading.folder, options.file);
  const size = {
    depth: parseLength(String(reach.depth)) ?? Number.NaN,
    length: lengthOf(z.array(point).safeParse(line).data ?? []),
  };
  const survey = loading.attempt(() => readSurvey(readDataFile(path, MOST_MEBIBYTES, options), path, options, size));
  if (!survey) return undefined;
  const { depths, datum, unit, ignored, doubts } = survey;
  if (datum && options.zeroAboveChartDatum === undefined)
    loading.datums.ofDepths.push({ datum, survey: { path, reach: index } });
  for (const doubt of doubts) loading.warn(`${path}: ${doubt}`);
  const unused = ignored.length > 0 ? `; ignored: ${ignored.join('; ')}` : '';
  loading.facts.push(
    `Survey ${options.file}: depths in ${unit} below ${datum?.name ?? 'what is taken to be chart datum'}${unused}`,
  );
  return depths;
}

function withFiles(reach: unknown, index: number, read: RoutesRead, loading: Loading): unknown {
  if (!isFields(reach)) return reach;
  const route = namesFile(reach.line)
    ? readLine(['channel', 'reaches', index, 'line'], reach.line, read, loading)
    : { line: reach.line };
  // A radius in the config goes before the route's.
  const laid = { ...route, ...reach, line: route ? route.line : UNREAD };
  return namesFile(reach.surveyedDepths)
    ? { ...laid, surveyedDepths: readDepths(reach, index, route?.line, loading) }
    : laid;
}

/** Reads the channel with the route, survey and seabed files that it names. */
export function loadChannel(given: unknown, loading: Loading): { channel: Channel; seabed: NamedSeabed | null } | null {
  const before = loading.problems.length;
  const read: RoutesRead = new Map();
  if (!isFields(given)) {
    loading.check(['channel'], channelSchema, given);
    return null;
  }
  const { seabed: named, ...keys } = given;
  if (typeof keys.datum === 'string') loading.datums.ofDepths.push({ datum: datumNamed(keys.datum), survey: null });
  const seabed = named === undefined ? null : readNamedSeabed(named, loading);
  const reaches = Array.isArray(keys.reaches)
    ? keys.reaches.map((reach, index) => withFiles(reach, index, read, loading))
    : null;
  const awaiting = reaches?.map((reach) => (named !== undefined && isFields(reach) ? awaitingSurvey(reach) : reach));
  const checked = loading.check(['channel'], channelKeysSchema, { ...keys, ...(awaiting && { reaches: awaiting }) });
  if (!checked || loading.problems.length > before) return null;
  const { seabed: _, ...channel } = checked;
  for (const { path, message } of geometryProblems(channel.reaches))
    loading.fail(['channel', 'reaches', ...path], message);
  if (!seabed || loading.problems.length > before) return { channel, seabed };
  return { channel: overSeabed(channel, reaches?.filter(isFields) ?? [], seabed, loading), seabed };
}
