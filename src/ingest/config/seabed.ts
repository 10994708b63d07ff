import { resolve } from 'node:path';
import { z } from 'zod';
import { type Channel, isGiven, type Reach, SURVEYED_KEYS, siltation } from '../../core/setup/channel.ts';
import { pointInWords } from '../../core/setup/coordinates.ts';
import type { Manifest } from '../../core/setup/seabed.ts';
import { layFairway } from '../../core/water/channel/fairway.ts';
import { openGrid } from '../../core/water/seabed/grid.ts';
import { type SoundedCell, soundLine, withSurveyed } from '../../core/water/seabed/surveyed-channel.ts';
import { LAND_DEPTH } from '../../core/water/seabed/tile.ts';
import type { PackedSeabed } from '../seabed/file.ts';
import { readSeabed } from '../seabed/file.ts';
import { areSameDatum } from '../tables/datums.ts';
import type { Loading } from './loading.ts';

/** Lays a channel over its seabed file, which gives what the reaches leave out. */

export const seabedKeysSchema = z.strictObject({
  file: z.string().describe('Made by keelwatch seabed import'),
  countUncertainty: z.boolean().default(false).describe("Take the survey's own uncertainty off every depth"),
  siltationPerYear: siltation.default(0).describe("Taken off for each year since the survey's date"),
});
type SeabedKeys = z.output<typeof seabedKeysSchema>;

export interface NamedSeabed extends SeabedKeys, PackedSeabed {}

const KEY = ['channel', 'seabed'];
/** Lets a reach pass its check until the survey has been asked. */
const AWAITED = { depth: 11_000, section: 'open' };

export function awaitingSurvey(reach: Record<string, unknown>): Record<string, unknown> {
  return { ...AWAITED, ...reach };
}

export function readNamedSeabed(given: unknown, loading: Loading): NamedSeabed | null {
  const keys = loading.check(KEY, seabedKeysSchema, typeof given === 'string' ? { file: given } : given);
  const seabed = keys && loading.attempt(() => readSeabed(resolve(loading.folder, keys.file)));
  return keys && seabed && { ...keys, ...seabed };
}

function checkTerms(
  { manifest, countUncertainty, siltationPerYear }: NamedSeabed,
  channel: Channel,
  loading: Loading,
): void {
  const undated = manifest.sources.find(({ date }) => date === null);
  if (undated && (siltationPerYear > 0 || channel.reaches.some((reach) => reach.siltationPerYear)))
    loading.fail(KEY, `siltation needs the date of ${undated.file}: import it again with --date`);
  const certain = manifest.sources.filter(({ uncertainties }) => uncertainties === null).map(({ file }) => file);
  if (countUncertainty && certain.length > 0)
    loading.warn(
      `${loading.place(KEY)}: no uncertainty can be counted for ${certain.join(', ')}: use rules.surveyAllowance`,
    );
  if (manifest.simulated) loading.warn(`${loading.place(KEY)}: the seabed is simulated, and not for navigation`);
}

function checkCover(reach: Reach, index: number, cells: readonly SoundedCell[], loading: Loading): void {
  const key = ['channel', 'reaches', index];
  const where = ({ plane }: SoundedCell): string => pointInWords([plane.latitude, plane.longitude]);
  const [hole, dry] = [cells.find(({ hasHole }) => hasHole), cells.find(({ depth }) => (depth ?? 0) <= LAND_DEPTH)];
  if (cells.every(({ depth }) => depth === null)) {
    const problem = 'lies wholly outside the seabed: check its line, and the --crs of the import';
    if (isGiven(reach, 'depth') && isGiven(reach, 'section')) loading.warn(`${loading.place(key)}: ${problem}`);
    else loading.fail(key, `${problem}; or give its depth and section`);
  } else if (hole && !isGiven(reach, 'depth')) {
    loading.warn(
      `${loading.place(key)}: its line crosses unsurveyed water near ${where(hole)}, which is no-go: give the reach a depth to stand in`,
    );
  }
  if (dry) loading.warn(`${loading.place(key)}: its line crosses land or a danger near ${where(dry)}`);
}

function inWords({ file, hash, manifest }: NamedSeabed): string {
  const sources = manifest.sources.map((source) => `${source.file} (${source.date ?? 'undated'})`).join(', ');
  return `Seabed ${file}: ${hash.slice(0, 12)}, cells of ${manifest.cell} m below ${manifest.datum ?? 'chart datum'}, from ${sources}`;
}

/** `given` are the reaches as the config has them. */
export function overSeabed(
  checked: Channel,
  given: readonly Record<string, unknown>[],
  seabed: NamedSeabed,
  loading: Loading,
): Channel {
  const { hash, parts, countUncertainty, siltationPerYear } = seabed;
  const reaches = checked.reaches.map((reach, index) => ({
    ...reach,
    fromSeabed: SURVEYED_KEYS.filter((key) => given[index]?.[key] === undefined),
  }));
  const grid = openGrid(hash, parts);
  const cells = soundLine(layFairway({ ...checked, reaches }), grid);
  checkTerms(seabed, checked, loading);
  loading.facts.push(inWords(seabed));
  return {
    ...checked,
    seabed: { hash, countUncertainty, siltationPerYear },
    reaches: reaches.map((reach, index) => {
      const own = cells.filter((cell) => cell.reach === reach);
      checkCover(reach, index, own, loading);
      return withSurveyed(reach, own, grid);
    }),
  };
}

/** A seabed and a tide on two chart datums would give a depth that is out by the difference. */
export function checkSeabedDatum({ datum: name }: Manifest, { datums, fail }: Loading): void {
  const tide = datums.ofTides.find(
    ({ datum, zero }) => name && datum.isChart && zero === undefined && !areSameDatum(datum, { name, isChart: true }),
  );
  if (tide)
    fail(
      KEY,
      `its depths are below ${name}, but the tide is above ${tide.datum.name}: give the difference in tide.zeroAboveChartDatum`,
    );
}
