import { resolve } from 'node:path';
import { z } from 'zod';
import { type Channel, channelSchema } from '../../core/setup/channel.ts';
import { type Point, point } from '../../core/setup/coordinates.ts';
import { choice, label, parseLength } from '../../core/setup/fields.ts';
import type { KeyPath } from '../../core/setup/problems.ts';
import { lengthOf } from '../../core/water/channel/geodesy.ts';
import { geometryProblems } from '../../core/water/channel/geometry-check.ts';
import type { Route } from '../routes/route.ts';
import { lineOf, type RouteLine, readRoutes } from '../routes/route-file.ts';
import { readSurvey } from '../routes/survey-file.ts';
import { isFields } from '../tables/json-rows.ts';
import { readTextFile } from '../text-file.ts';
import type { Loading } from './loading.ts';

const MOST_MEBIBYTES = 32;

export const lineFileSchema = z.strictObject({
  file: z.string().describe('GPX, RTZ, GeoJSON or CSV'),
  route: label.optional().describe('Its name or number, where the file has several'),
  from: label.optional().describe("The name or number of the waypoint at the reach's sea end"),
  to: label.optional(),
  reverse: z.boolean().optional().describe('The route runs out to sea'),
});

export const surveyFileSchema = z.strictObject({
  file: z.string().describe('CSV with distance and depth'),
  unit: choice(['m', 'cm', 'ft', 'fm']).optional(),
  distanceUnit: choice(['m', 'km', 'ft', 'nm']).optional(),
});

/** Stands in for a line that could not be read, so that the reach's other keys are still checked. */
const UNREAD: Point[] = [
  [0, 0],
  [0, 1],
];

const namesFile = (given: unknown): boolean => typeof given === 'string' || isFields(given);
const asKeys = (given: unknown): unknown => (typeof given === 'string' ? { file: given } : given);

/** Reads the channel with the route and survey files that it names. */
export function loadChannel(given: unknown, loading: Loading): Channel | null {
  const before = loading.problems.length;
  const routes = new Map<string, Route[] | null>();
  const textOf = (path: string): string => readTextFile(path, MOST_MEBIBYTES);

  function readLine(key: KeyPath, line: unknown): RouteLine | null {
    const part = loading.check(key, lineFileSchema, asKeys(line));
    if (!part) return null;
    const path = resolve(loading.folder, part.file);
    if (!routes.has(path))
      routes.set(
        path,
        loading.attempt(() => readRoutes(textOf(path), path)),
      );
    const found = routes.get(path);
    return found ? loading.attempt(() => lineOf(found, path, part)) : null;
  }

  function withFiles(reach: unknown, index: number): unknown {
    if (!isFields(reach)) return reach;
    const key = ['channel', 'reaches', index];
    const route = namesFile(reach.line) ? readLine([...key, 'line'], reach.line) : { line: reach.line };
    const line = route ? route.line : null;
    // A radius in the config goes before the route's.
    const laid = { ...route, ...reach, line: line === null ? UNREAD : line };
    if (!namesFile(reach.surveyedDepths)) return laid;
    const options = loading.check([...key, 'surveyedDepths'], surveyFileSchema, asKeys(reach.surveyedDepths));
    const path = resolve(loading.folder, options?.file ?? '');
    const size = {
      depth: parseLength(String(reach.depth)) ?? Number.NaN,
      length: lengthOf(z.array(point).safeParse(line).data ?? []),
    };
    const survey = options && loading.attempt(() => readSurvey(textOf(path), path, options, size));
    return { ...laid, surveyedDepths: survey ?? undefined };
  }

  const whole =
    isFields(given) && Array.isArray(given.reaches) ? { ...given, reaches: given.reaches.map(withFiles) } : given;
  const channel = loading.check(['channel'], channelSchema, whole);
  if (!channel || loading.problems.length > before) return null;
  for (const { path, message } of geometryProblems(channel.reaches))
    loading.fail(['channel', 'reaches', ...path], message);
  return channel;
}
