import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { beforeAll, expect, it } from 'vitest';
import { codeUnder, openGrid } from '../../../src/core/water/seabed/grid.ts';
import { depthOfCode, groundOf } from '../../../src/core/water/seabed/tile.ts';
import { bridge, rmc, vbw } from '../../support/bridge.ts';
import { describeField, fieldPath } from '../../support/field-data.ts';
import { imported, seabedFile } from '../../support/seabed.ts';
import { fileWith, SHIP, scratch } from '../../support/setups.ts';

const ZERO = { zeroAboveChartDatum: 0 };
const FLAGS = {
  '102US005MIACB252257.h5': {},
  'miami_s102_ed2.1.h5': {},
  'miami_s102_ed2.2.h5': {},
  'F00788_SR_8m.bag': ZERO,
  'Sample_VR_BAG-gzip.bag': ZERO,
  'F00788_SR_8m.tif': { ...ZERO, unit: 'm', positive: 'up' },
  'miami_elev_deflate_pred3.tif': { ...ZERO, unit: 'm', positive: 'up' },
  'miami_depth.asc': { ...ZERO, unit: 'm', positive: 'down' },
  'YB_00_YBA_20220915_CS_A.XYZ': { ...ZERO, unit: 'us-ft', positive: 'down' },
  'US5WA22M.000': {},
};

describeField('published surveys and charts', () => {
  let tacoma = null;
  beforeAll(async () => {
    tacoma = await imported([fieldPath('seabed', 'US5WA22M.000')], {});
  });

  it.each(Object.entries(FLAGS))('%s has the depths that GDAL reads', async (file, flags) => {
    const { hash, parts } = file.endsWith('.000') ? tacoma : await imported([fieldPath('seabed', file)], flags);
    const grid = openGrid(hash, parts);
    const points = parse(readFileSync(fieldPath('seabed', 'depths.csv')), { columns: true }).filter(
      (row) => row.file === file,
    );
    for (const { latitude, longitude, depth, shoalestNearby } of points) {
      const code = codeUnder(grid, { latitude: Number(latitude), longitude: Number(longitude) });
      expect(groundOf(code)).toBe(depth ? 'water' : 'unsurveyed');
      if (depth) expect(depthOfCode(code)).toBeLessThanOrEqual(Number(depth) + 0.005);
      if (shoalestNearby) expect(depthOfCode(code)).toBeGreaterThanOrEqual(Number(shoalestNearby) - 0.0051);
    }
  });

  it("keeps a chart's marks, and makes a danger of each hazard without a depth", () => {
    const { marks, sources } = tacoma.manifest;
    expect(sources).toMatchObject([{ format: 'S-57 edition 40, update 4', datum: 'MLLW' }]);
    expect(marks).toContainEqual(
      expect.objectContaining({ kind: 'buoy', name: 'Hylebos Waterway Lighted Buoy 1', colour: 'green' }),
    );
    const grid = openGrid(tacoma.hash, tacoma.parts);
    const wrecks = marks.filter(({ kind, depth }) => kind === 'wreck' && depth === null);
    const grounds = wrecks.map(({ position: [latitude, longitude] }) =>
      groundOf(codeUnder(grid, { latitude, longitude })),
    );
    expect(grounds).toContain('danger');
    expect(grounds).not.toContain('water');
  });

  it.each([
    ['a cell that is cut short', { '000': 0.6 }, /cut short or damaged/],
    ['an update that is cut short', { '000': 1, '001': 1, '002': 0.9 }, /cut short or damaged|missing or damaged/],
    ['a missing update', { '000': 1, '001': 1, '003': 1 }, /US5WA22M.002 is missing/],
  ])('refuses %s', async (_, shares, message) => {
    const folder = scratch('cell');
    mkdirSync(folder);
    for (const [ending, share] of Object.entries(shares)) {
      const bytes = readFileSync(fieldPath('seabed', `US5WA22M.${ending}`));
      writeFileSync(join(folder, `US5WA22M.${ending}`), bytes.subarray(0, Math.floor(share * bytes.length)));
    }
    await expect(imported([join(folder, 'US5WA22M.000')], {})).rejects.toThrow(message);
  });

  it('refuses an S-102 with a damaged chunk', async () => {
    const bytes = readFileSync(fieldPath('seabed', 'miami_s102_ed2.1.h5')).fill(7, 90_000, 90_400);
    await expect(imported([fileWith('a.h5', bytes)], {})).rejects.toThrow(/damaged/);
  });

  /** Up the Blair Waterway's left inside quarter, which the chart gives 15.1 to 15.6 m, at 5 kn. */
  function sailBlair(turnAtS: number) {
    const [start, end] = [
      [47.27935, -122.41492],
      [47.25948, -122.38307],
    ];
    const reaches = [{ name: 'Blair', line: [start, end], bottom: 'mud', exposure: 'inner' }];
    const ship = { ...SHIP, length: 220, beam: 32, draught: 12, antennaFromBow: 110, slowingKnPerMin: 1 };
    const unit = bridge({
      ship,
      channel: { name: 'Tacoma', seabed: seabedFile(tacoma), reaches },
      tide: { constant: 1 },
      conditions: { currentKn: 0 },
    });
    const [north, east] = [111_176, 75_673];
    let course = Math.atan2((end[1] - start[1]) * east, (end[0] - start[0]) * north);
    let [y, x] = [130 * Math.cos(course), 130 * Math.sin(course)];
    unit.run(1150, (time, second) => {
      if (second >= turnAtS && second < turnAtS + 30) course -= (0.2 * Math.PI) / 180;
      [y, x] = [y + 2.572 * Math.cos(course), x + 2.572 * Math.sin(course)];
      const degrees = ((course * 180) / Math.PI).toFixed(1);
      const fix = rmc(
        time,
        (start[0] + y / north) * 110_574.3,
        5,
        Number(degrees),
        (start[1] + x / east - 10) * 111_319.5,
      );
      return [fix, vbw(5), `HEHDT,${degrees},T`];
    });
    return unit.frames.map(({ snapshot }) => snapshot);
  }

  it('takes a ship up the Blair Waterway with no warning', () => {
    const snapshots = sailBlair(Number.POSITIVE_INFINITY).slice(3);
    expect(snapshots.filter(({ status }) => status !== 'safe' && status !== 'caution').slice(0, 1)).toEqual([]);
    const depths = snapshots.map(({ waterDepth }) => waterDepth);
    expect(Math.min(...depths)).toBeGreaterThanOrEqual(14.2 + 1);
    expect(Math.max(...depths)).toBeLessThanOrEqual(15.6 + 1);
  });

  it('warns her a minute before she runs out of it', () => {
    const snapshots = sailBlair(600);
    const aground = snapshots.findIndex(({ clearance }, second) => second > 3 && clearance.static <= 0);
    expect(aground).toBeGreaterThan(660);
    const warnings = snapshots.slice(aground - 60, aground).map(({ status }) => status);
    expect(warnings.filter((status) => status !== 'warning' && status !== 'alarm')).toEqual([]);
  });
});
