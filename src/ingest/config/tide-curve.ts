import { resolve } from 'node:path';
import { LENGTH_UNITS, parseLength } from '../../core/setup/fields.ts';
import type { KeyPath } from '../../core/setup/problems.ts';
import type { Constituent, TideSpec } from '../../core/setup/tide.ts';
import { constituentName } from '../../core/water/tide/harmonics.ts';
import { checkLevels, HIGHEST_TIDE } from '../tide/levels.ts';
import { readTideFile } from '../tide/tide-file.ts';
import type { Loading } from './loading.ts';
import { describeCurve } from './tide-facts.ts';
import type { CurveKeys } from './tide-schema.ts';

function inline(keys: CurveKeys, path: KeyPath, loading: Loading): TideSpec | null {
  const zero = keys.zeroAboveChartDatum ?? 0;
  const metres = (given: number | string, ...key: PropertyKey[]): number => {
    const value = parseLength(String(given), LENGTH_UNITS[keys.unit ?? 'm']);
    if (value !== null && Math.abs(value) <= HIGHEST_TIDE) return value;
    loading.fail([...path, ...key], `"${given}" is not a height of tide`);
    return 0;
  };
  if (keys.harmonics) {
    if (keys.zeroAboveChartDatum === undefined) {
      loading.fail(
        [...path, 'zeroAboveChartDatum'],
        'is missing: harmonics need the height of mean sea level above chart datum',
      );
    }
    const constituents: Constituent[] = [];
    keys.harmonics.forEach((given, index) => {
      const name = constituentName(given.name);
      const key = [...path, 'harmonics', index];
      if (name === null) loading.fail(key, `"${given.name}" is not a known constituent`);
      else if (constituents.some((other) => other.name === name)) loading.fail(key, `${name} is given twice`);
      else constituents.push({ name, amplitude: metres(given.amplitude, 'harmonics', index), phaseDeg: given.phase });
    });
    return { kind: 'harmonics', meanLevel: zero, constituents };
  }
  const kind = keys.series ? 'series' : 'extremes';
  const rows = keys[kind]?.map((given) => (Array.isArray(given) ? given : ([given.time, given.height] as const)));
  if (!rows) return { kind: 'constant', height: metres(keys.constant ?? 0, 'constant') + zero };
  const levels = {
    lines: [...rows.keys()],
    times: rows.map(([time]) => Date.parse(time)),
    heights: rows.map(([, height], index) => metres(height, kind, index) + zero),
    turns: rows.map(() => 0),
  };
  return loading.attempt(() =>
    checkLevels(levels, { place: (line) => loading.place([...path, kind, line]), warn: loading.warn }, kind),
  );
}

/** One tide curve, from a file or from the config itself. */
export function loadCurve(name: string, keys: CurveKeys, path: KeyPath, loading: Loading): TideSpec | null {
  const { file } = keys;
  const options = { ...keys, depthDatums: loading.datums.ofDepths.map(({ datum }) => datum.name) };
  if (file === undefined) {
    const curve = inline(keys, path, loading);
    if (curve)
      describeCurve({ name, curve, readAs: [], ignored: [], datum: null, zero: keys.zeroAboveChartDatum }, loading);
    return curve;
  }
  const read = loading.attempt(() => readTideFile(resolve(loading.folder, file), options, loading.warn));
  if (!read) return null;
  if (read.datum) loading.datums.ofTides.push({ datum: read.datum, zero: read.zero });
  describeCurve({ name, ...read, readAs: [`from ${file}`, ...read.readAs] }, loading);
  return read.curve;
}
