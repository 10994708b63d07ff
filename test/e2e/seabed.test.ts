import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import Database from 'better-sqlite3';
import { beforeAll, describe, expect, it } from 'vitest';
import { validateXML } from 'xmllint-wasm';
import { profileOf } from '../../src/core/monitor/snapshot/profile.ts';
import { expectAccessible } from '../support/accessible.ts';
import { bridge, dpt, rmc, START, vbw } from '../support/bridge.ts';
import { openPage } from '../support/browser.ts';
import { json, keelwatch, service } from '../support/cli.ts';
import { describeField, fieldPath } from '../support/field-data.ts';
import { sentence } from '../support/nmea.ts';
import { asciiSurvey, bareReach, PLAIN_FLAGS, trenchBed, withPatch } from '../support/seabed.ts';
import { configFile, east, fileWith, inChannel, north, SHIP, scratch } from '../support/setups.ts';
import { runningUnit } from '../support/unit.ts';

/** The test trench, with a 12 m shoal to the east of the line, and one of 14.7 m to the west. */
const bed = withPatch(withPatch(trenchBed, [60, 100], [1500, 1600], 12), [-100, -60], [1500, 1600], 14.7);
const [seabed, survey] = [scratch('port.seabed'), asciiSurvey(bed, { xs: [-1500, 1500], ys: [-1000, 4000], cell: 5 })];
const portOver = (file: string, more = {}) =>
  inChannel([], {
    channel: { name: 'Cut & <Thrust>', seabed: file, reaches: [bareReach(0, 3000, { name: 'Cut' })] },
    ...more,
  });
let hash = '';

beforeAll(async () => {
  ({ hash } = await json('seabed', 'import', survey, '--out', seabed, ...PLAIN_FLAGS));
});

it('gives depths from the file, also south of the equator, and null where there are none', async () => {
  const at = [
    [-500, 0],
    [1550, 80],
    [9000, 0],
  ].map(([y, x]) => `${north(y)},${east(x)}`);
  const found = await json('seabed', 'depth', seabed, '--at', at[1], at[0], at[2]);
  expect(found.map(({ depth }) => depth)).toEqual([12, 16, null]);
});

it('leaves the old output untouched when an import is refused', async () => {
  const before = readFileSync(seabed);
  const short = fileWith('short.asc', readFileSync(survey).subarray(0, 200_000));
  const { code, stderr } = await keelwatch('seabed', 'import', short, '--out', seabed, ...PLAIN_FLAGS);
  expect([code, stderr]).toEqual([2, expect.stringContaining('is cut short')]);
  expect(readFileSync(seabed).equals(before)).toBe(true);
  expect(readdirSync(dirname(seabed)).filter((name) => name.includes('partial'))).toEqual([]);
});

describe('a transit over a seabed', () => {
  /** Five minutes at 6 kn from 1,000 m. With her transducer 130 m ahead, she finds 0.8 m of silt from 1,400 to 1,460 m. */
  function logOf(day: number) {
    const lines = Array.from({ length: 300 }, (_, second) => {
      const y = 1000 + second * 3.087;
      return [
        rmc(START + day * 86_400_000 + second * 1000, y, 6),
        vbw(6),
        'HEHDT,0,T',
        dpt(y > 1270 && y < 1330 ? 1.95 : 2.75),
      ];
    });
    return fileWith('ship.log', lines.flat().map(sentence).join('\r\n'));
  }

  const [aboard, ashore, bundles] = [
    scratch('unit.db'),
    scratch('shore.db'),
    [scratch('1.keelwatch'), scratch('2.keelwatch')],
  ];
  beforeAll(async () => {
    const own = fileWith('own.seabed', readFileSync(seabed));
    const config = configFile(portOver(own, { ship: { ...SHIP, transducerFromBow: 20 } }));
    for (const [index, bundle] of bundles.entries()) {
      await keelwatch('replay', logOf(index), '--config', config, '--db', aboard);
      await json('transits', 'export', `${index + 1}`, '--db', aboard, '--format', 'bundle', '--out', bundle);
    }
    rmSync(own);
    await json('transits', 'import', ...bundles, '--db', ashore);
  });

  it('names it, and verifies ashore without the file', async () => {
    expect(await json('transits', 'list', '--db', ashore)).toMatchObject([{ seabed: hash }, { seabed: hash }]);
    expect(await json('transits', 'verify', '--db', ashore)).toMatchObject([{ result: 'ok' }, { result: 'ok' }]);
  });

  it('plays back the look-ahead that was seen, wherever the playback begins', async () => {
    const review = await service('review', '--db', ashore);
    const late = await review.get('transits/1/profiles?first=200&count=10');
    const whole = await review.get('transits/1/profiles?first=0&count=200');
    const sailed = bridge(portOver(seabed, { ship: { ...SHIP, transducerFromBow: 20 } }), 'replay');
    sailed.run(201, (time, second) => [rmc(time, 1000 + second * 3.087, 6), vbw(6), 'HEHDT,0,T', dpt(2.75)]);
    const seen = profileOf(sailed.setup.channel, sailed.pipeline.monitor.view());
    expect([late.length, whole.length]).toEqual([2, 40]);
    expect(late[0]).toEqual(JSON.parse(JSON.stringify(seen)));
    expect(whole[0]).not.toEqual(late[0]);
  });

  it('is damaged if a tile is changed or taken away', async () => {
    for (const change of [
      "UPDATE seabedParts SET data = x'00' WHERE hash != ?",
      'DELETE FROM transitParts WHERE hash != ?',
    ]) {
      const copy = scratch('changed.db');
      await json('transits', 'import', bundles[0], '--db', copy);
      const db = new Database(copy);
      db.prepare(change).run(hash);
      db.close();
      const { code, stdout } = await keelwatch('transits', 'verify', '--db', copy);
      expect([code, stdout]).toEqual([1, expect.stringMatching(/seabed's part \w+ (was changed|is missing)/)]);
    }
    const lacking = fileWith('lacking.keelwatch', readFileSync(bundles[0], 'utf8').replace(/^\{"part".*\n/m, ''));
    expect((await keelwatch('transits', 'import', lacking, '--db', scratch('other.db'))).stderr).toContain(
      'is damaged',
    );
  });

  it('shows the port where two ships found less water, and a track on the chart', async () => {
    const shore = await service('review', '--db', ashore);
    const [place, ...others] = await shore.get('shoaling');
    expect(others).toEqual([]);
    expect(place).toMatchObject({ count: 2, reach: 'Cut', seabed: hash, shortfall: expect.closeTo(3 - 0.3 - 1.95, 1) });
    expect(Math.abs(place.latitude / north(1) - 1430)).toBeLessThan(40);
    expect(await shore.get('shoaling?transit=1')).toEqual([]);

    const page = await openPage(`${shore.url}/#/port`);
    await page.getByTestId('shoaling').getByRole('link').click();
    await expect.poll(() => page.text('legend')).toContain(hash.slice(0, 8));
    await expect
      .poll(async () => {
        await page.locator('.chart-map').click();
        await page.waitForTimeout(400);
        return page.text('tapped');
      })
      .toContain('Depth 16.00 m');
  });
});

describe("a plan's areas", () => {
  const [geojson, gml] = [scratch('plan.geojson'), scratch('plan.gml')];
  beforeAll(async () => {
    const flags = ['--from', '2026-03-15T12:00Z', '--hours', '1', '--speed', '6', '--geojson', geojson, '--s129', gml];
    await json('plan', '--config', configFile(portOver(seabed)), ...flags);
  });

  const crossings = (ring: number[][], x: number, y: number) =>
    ring.slice(1).filter(([x2, y2], index) => {
      const [x1, y1] = ring[index];
      return y1 > y !== y2 > y && x < x1 + ((x2 - x1) * (y - y1)) / (y2 - y1);
    }).length;
  const area = (ring: number[][]) =>
    ring.slice(1).reduce((total, [x, y], index) => total + (ring[index][0] - 10) * y - (x - 10) * ring[index][1], 0);

  it('in GeoJSON mark the shoals and banks, and leave her lane clear', () => {
    const { features } = JSON.parse(readFileSync(geojson, 'utf8'));
    const polygons = features.filter(({ geometry }) => geometry.type === 'Polygon');
    const kindsAt = (y: number, x: number) =>
      polygons
        .filter(
          ({ geometry }) =>
            geometry.coordinates.reduce((count, ring) => count + crossings(ring, east(x), north(y)), 0) % 2,
        )
        .map(({ properties }) => properties.kind);
    // She needs 1.1 × 14 m less the metre of tide, which is 14.4 m, so 14.7 m is within the half metre.
    expect([kindsAt(1550, 0), kindsAt(1501, 61), kindsAt(1550, -80), kindsAt(500, 140), kindsAt(500, 900)]).toEqual([
      ['plan-area'],
      ['plan-area', 'no-go'],
      ['plan-area', 'near-no-go'],
      ['plan-area', 'no-go'],
      [],
    ]);
    expect(polygons.filter(({ geometry }) => area(geometry.coordinates[0]) <= 0)).toEqual([]);
    // 3,000 m at 6 kn take 972 s.
    expect(features.slice(-2).map(({ properties }) => properties.time)).toEqual([
      '2026-03-15T12:00:00.000Z',
      '2026-03-15T12:16:12.000Z',
    ]);
  });

  it('in S-129 have closed rings, latitude first, metres a second and no dangling link', () => {
    const text = readFileSync(gml, 'utf8');
    const all = (pattern: RegExp) => [...text.matchAll(pattern)].map(([, found]) => found);
    for (const ring of all(/<gml:posList>(.*?)</g).map((list) => list.split(' ').map(Number))) {
      expect(ring.slice(-2)).toEqual(ring.slice(0, 2));
      expect(ring.slice(0, 2).map(Math.round).map(Math.abs)).toEqual([0, 10]);
    }
    expect(all(/<expectedPassingSpeed>(.*?)</g)).toEqual(['3.086', '3.086']);
    expect(new Set(all(/xlink:href="#(.*?)"/g))).toEqual(new Set(all(/<UnderKeel\w+ gml:id="(.*?)"/g)));
  });

  describeField('in S-129', () => {
    it("validate against the IHO's schema", async () => {
      const schemas = ['S129', 'S100_gmlProfile', 's100gmlbase', 'xlink', 'xml'].map((name) => ({
        fileName: `${name}.xsd`,
        contents: readFileSync(fieldPath('s129', `${name}.xsd`), 'utf8').replace(
          /schemaLocation="(.*?)"/g,
          (_, url) => `schemaLocation="${basename(url)}"`,
        ),
      }));
      const validate = (contents: string) =>
        validateXML({ xml: { fileName: 'plan.gml', contents }, schema: schemas[0], preload: schemas.slice(1) });
      expect((await validate(readFileSync(gml, 'utf8'))).errors).toEqual([]);
      expect((await validate(readFileSync(gml, 'utf8').replace(' code="2"', ''))).valid).toBe(false);
    });
  });
});

describe('the chart', () => {
  const OTHER_SHIP = '!AIVDM,1,1,,A,139>JhOP1@0ei8l00D9724;p0000,0';

  async function underWay(config: object) {
    const started = Date.now();
    const fix = () => [rmc(Date.now(), 1000 + ((Date.now() - started) / 1000) * 3.087, 6), 'HEHDT,0,T'];
    const unit = await runningUnit(config, fix);
    unit.sea.depth = null;
    await expect.poll(async () => (await unit.get('snapshot')).status).toBe('safe');
    return unit;
  }

  /** How many of its pixels have each of two tints: no-go's purple, and the white of deep water. */
  const tintsOf = (page) =>
    page
      .locator('.chart-map canvas')
      .first()
      .evaluate((canvas) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        let [purple, light] = [0, 0];
        for (let at = 0; at < data.length; at += 4) {
          purple += Number(data[at] > data[at + 1] + 25 && data[at + 2] > data[at + 1] + 25);
          light += Number(data[at + 1] > 215 && data[at + 3] > 0);
        }
        return { purple, light };
      });

  it('shows no-go water, answers a tap, follows the theme, and asks nothing of the outside', async () => {
    const unit = await underWay(portOver(seabed));
    const { needs, hull, swept } = await unit.get('chart/view');
    expect(needs.stretches.at(-1).need.depth).toBeCloseTo(14.45, 1);
    expect(Math.max(...hull.map(([y]) => y)) - Math.min(...hull.map(([y]) => y))).toBeCloseTo(north(300), 6);
    expect(Math.max(...swept.map(([y]) => y))).toBeGreaterThan(north(2200));
    const shoal = await unit.get(`chart/point?latitude=${north(1550)}&longitude=${east(-80)}`);
    expect(shoal).toMatchObject({ depth: 14.7, tide: 1, clearance: expect.closeTo(1.7 - 0.42 - 0.26, 1) });

    const page = await openPage(`${unit.url}/#/chart`);
    await expect.poll(async () => (await tintsOf(page)).purple).toBeGreaterThan(5000);
    await expect.poll(async () => (await tintsOf(page)).light).toBeGreaterThan(5000);
    await page.locator('.chart-map').click();
    await expect.poll(() => page.text('tapped')).toMatch(/Depth 16.00 m, tide 1.00 m\s+Clearance 2.3\d m/);
    await page.getByTestId('orientation').click();
    expect(await page.text('orientation')).toMatch(/Head\s+up/);
    await expectAccessible(page);
    await page.evaluate(() => localStorage.setItem('keelwatch.theme', 'night'));
    await page.reload();
    await expect.poll(async () => (await tintsOf(page)).purple).toBeGreaterThan(500);
    expect((await tintsOf(page)).light).toBe(0);
    const hosts = await page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => new URL(name).origin),
    );
    expect(new Set(hosts)).toEqual(new Set([unit.url]));

    await unit.stop('SIGKILL');
    await expect.poll(() => page.text('legend')).toContain('No-go areas are not known');
  });

  it("draws the reaches' surface without a survey, and other ships", async () => {
    const unit = await underWay(
      inChannel([bareReach(0, 3000, { depth: 16, section: 'trench', width: 244, bankSlope: 4, outsideDepth: 9 })]),
    );
    const sum = [...OTHER_SHIP.slice(1)].reduce((total, character) => total ^ character.charCodeAt(0), 0);
    unit.feed.write(`${OTHER_SHIP}*${sum.toString(16).toUpperCase().padStart(2, '0')}\r\n`);
    await expect.poll(async () => (await unit.get('chart/view')).targets).toMatchObject([{ speedKn: 8 }]);
    const page = await openPage(unit.url);
    await expect.poll(async () => (await tintsOf(page)).purple).toBeGreaterThan(100);
    expect(await page.text('legend')).toContain('No survey');
  });
});
