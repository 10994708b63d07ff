import { describe, expect, it } from 'vitest';
import { planPassage } from '../../../src/core/plan/plan.ts';
import { planningFor } from '../../../src/core/plan/planning.ts';
import { planRequestSchema } from '../../../src/core/plan/request.ts';
import { loadConfig } from '../../../src/ingest/config/load.ts';
import { bridge, dpt, rmc, vbw } from '../../support/bridge.ts';
import { bareReach, imported, overSurvey, seabedFile, trenchBed, withPatch } from '../../support/seabed.ts';
import { configFile, east, fileWith, inChannel, north, reach, setupFrom, TRENCH } from '../../support/setups.ts';
import { s102, utm } from '../../support/survey-files.ts';

/** The test ship is 300 by 48 m and draws 14 m, and the tide is 1 m. */

const flat = () => 16;
const AREA = { xs: [-700, 700], ys: [0, 3000], cell: 10 };

const heading = (course: number) => `HEHDT,${course},T`;
const lyingAt = (unit, y: number, x: number, knots: number, ...more: string[]) =>
  unit.hold(8, (time) => [rmc(time, y, knots, 0, x), vbw(knots), heading(0), ...more]);

/** On a straight course. Gives each second's snapshot. */
function steam(unit, seconds: number, { y = 0, x = 0, knots = 10, course = 0 }, ...more: string[]) {
  const [metres, radians, before] = [(knots * 1852) / 3600, (course * Math.PI) / 180, unit.frames.length];
  unit.run(seconds, (time, second) => [
    rmc(time, y + second * metres * Math.cos(radians), knots, course, x + second * metres * Math.sin(radians)),
    ...[vbw(knots), heading(course), ...more],
  ]);
  return unit.frames.slice(before).map(({ snapshot }) => snapshot);
}

const causesOf = ({ alerts }) => alerts.map(({ id, priority, details }) => `${id} ${priority} ${details.causes ?? ''}`);
const planOf = (config: object) =>
  planPassage(
    planningFor(setupFrom(config)),
    planRequestSchema.parse({ from: '2026-03-15T12:00Z', hours: 1, speed: 6 }),
  );

describe('under her hull', () => {
  it('takes the shoalest cell within one cell of it, and none that is three off', async () => {
    const unit = bridge(await overSurvey(withPatch(flat, [25, 30], [1140, 1145], 14.5)));
    const depths = [
      [1000, 0],
      [1000, -14],
      [975, 0],
      [1290, 52],
    ].map(([y, x]) => lyingAt(unit, y, x, 3).waterDepth);
    expect(depths).toEqual([15.5, 17, 17, 15.5]);
  });

  it('has the squat of open water over a flat bed', async () => {
    // 2.4 × 0.66 × 48 × 14 / 300 × F² / √(1 − F²), with F² = 5.144² / (9.81 × 17).
    expect(lyingAt(bridge(await overSurvey(flat)), 1000, 0, 10).squat.value).toBeCloseTo(0.614, 2);
  });

  it.each([
    ['trench', trenchBed, TRENCH],
    ['canal', (x: number) => (Math.abs(x) < 100 ? 16 : -8), { section: 'canal', width: 200 }],
    ['survey that ends at its walls', (x: number) => (Math.abs(x) < 100 ? 16 : null), { section: 'canal', width: 200 }],
  ])('has the squat and bank effect of the same %s when it is described, or a little more', async (_, bed, section) => {
    const [surveyed, described] = [bridge(await overSurvey(bed)), bridge(inChannel([reach(0, 5000, section)]))];
    for (const x of [0, 55]) {
      const ratio = lyingAt(surveyed, 1000, x, 8).squat.value / lyingAt(described, 1000, x, 8).squat.value;
      expect(ratio).toBeGreaterThan(0.995);
      expect(ratio).toBeLessThan(1.15);
    }
  });

  it("takes a reach's word for what lies beyond the survey", async () => {
    const config = await overSurvey((x) => (Math.abs(x) < 100 ? 16 : null), {
      reaches: [bareReach(0, 5000, { section: 'open' })],
    });
    expect(lyingAt(bridge(config), 1000, 0, 10).squat.value).toBeCloseTo(0.614, 2);
  });

  it('finds no bank in a step that lies across the channel', async () => {
    const unit = bridge(await overSurvey((x, y) => (y + x / 50 < 1000 ? 18.5 : 16)));
    expect(
      new Set(
        steam(unit, 120, { y: 700, knots: 8 })
          .slice(3)
          .map(({ status }) => status),
      ),
    ).toEqual(new Set(['safe']));
  });

  it('works outside the channel, without its speed limit', async () => {
    const reaches = [bareReach(0, 5000, { width: 200, speedLimitKn: 4 })];
    const now = lyingAt(bridge(await overSurvey((x) => (x > 300 ? 15 : 16), { reaches })), 1000, 500, 5);
    expect(now).toMatchObject({ reach: null, waterDepth: 16, status: 'safe', speed: { limitedBy: 'clearance' } });
  });

  it('lies quietly at a quay, but not aground on a slope', async () => {
    const [quay, slope] = [(x: number) => (x < 100 ? 16 : null), (x: number) => Math.min(16, 16 - (x - 84) / 5)];
    expect(lyingAt(bridge(await overSurvey(quay)), 1000, 79, 0)).toMatchObject({ status: 'safe', waterDepth: 17 });
    expect(lyingAt(bridge(await overSurvey(slope)), 1000, 79, 0).status).toBe('alarm');
  });
});

describe('ahead', () => {
  it('brakes for a shoal in her lane, and not for one beside it', async () => {
    const config = await overSurvey(withPatch(flat, [60, 120], [2000, 2050], 14.6));
    expect(lyingAt(bridge(config), 1500, 0, 12).speed.limitedBy).toBe('clearance');
    const now = lyingAt(bridge(config), 1500, 60, 12);
    expect(now.speed.limitedBy).toBe('ahead');
    // 1.6 m under her, less 0.42 for a degree of heel and the 0.6 required, leaves 0.58 m for squat: 9.3 kn in 15.6 m.
    expect(now.ahead.limit.allowedKn).toBeCloseTo(9.3, 1);
    expect(now.ahead.limit.distance).toBeLessThanOrEqual(350);
  });

  it.each([
    ['from the channel', { y: 500, x: 0, course: 10 }, trenchBed, 1065],
    ['outside it', { y: 500, x: 500, course: 0 }, withPatch(flat, [400, 600], [1800, 1900], 10), 1150],
  ])('warns a minute before she runs onto a bank %s', async (_, way, bed, mostRun) => {
    const snapshots = steam(bridge(await overSurvey(bed)), Math.ceil(mostRun / 4.116), { ...way, knots: 8 });
    const aground = snapshots.findIndex(({ clearance }) => clearance.static <= 0);
    expect(causesOf(snapshots[aground - 62])).toContain('low-clearance-ahead warning bank');
    expect(causesOf(snapshots[aground - 100]).join()).not.toContain('warning');
  });

  it('slows her for a shoal on her course outside the channel, and cautions of no-go water beyond', async () => {
    const off = async (depth: number) =>
      lyingAt(bridge(await overSurvey(withPatch(flat, [400, 600], [2000, 2100], depth))), 1000, 500, 10);
    expect((await off(14.3)).speed.limitedBy).toBe('ahead');
    expect(causesOf(await off(10))).toEqual(['low-clearance-ahead caution no-go']);
  });

  it('sees a shoal just beyond the end of the line', async () => {
    const config = await overSurvey(withPatch(flat, [-200, 200], [5200, 5300], 14.3));
    expect(lyingAt(bridge(config), 4500, 0, 10).speed.limitedBy).toBe('ahead');
  });

  it('plans by the shoal in her lane', async () => {
    // At 6 kn in 15.6 m she squats 0.22 m; but the depth must also be 1.1 times her draught.
    const plan = planOf(await overSurvey(withPatch(flat, [-10, 10], [2000, 2010], 14.6)));
    expect(plan.maxDraught.value).toBeCloseTo(15.6 / 1.1, 2);
    expect(planOf(await overSurvey(withPatch(flat, [-10, 10], [2000, 2010], 13))).windows).toEqual([]);
  });
});

describe('a hole in the survey', () => {
  const holed = withPatch(flat, [-100, 100], [2000, 2100], null);

  it('is no-go ahead, and never safe under her, even with a sounder', async () => {
    const config = await overSurvey(holed);
    expect(causesOf(lyingAt(bridge(config), 1000, 0, 8))).toContain('low-clearance-ahead warning unsurveyed');
    expect(lyingAt(bridge(config), 2050, 0, 8, dpt(2.5))).toMatchObject({
      status: 'unknown',
      speed: { allowedKn: null },
    });
    expect(planOf(config)).toMatchObject({ windows: [], limiting: { cause: 'unsurveyed' } });
    expect(loadConfig(configFile(config)).warnings.join()).toMatch(/crosses unsurveyed water/);
  });

  it("has the reach's depth where one is given, and only there", async () => {
    const unit = bridge(await overSurvey(holed, { reaches: [bareReach(0, 5000, { depth: 15.5 })] }));
    expect([1000, 2050].map((y) => lyingAt(unit, y, 0, 6))).toMatchObject([
      { waterDepth: 17 },
      { waterDepth: 16.5, status: 'safe' },
    ]);
  });
});

describe("the survey's own terms", () => {
  it('counts siltation from its date', async () => {
    const config = await overSurvey(flat, {
      area: AREA,
      reaches: [bareReach(200, 2800)],
      flags: { date: '2024-03-15' },
      keys: { siltationPerYear: 0.15 },
    });
    const [counted, plain] = [
      config,
      { ...config, channel: { ...config.channel, seabed: config.channel.seabed.file } },
    ].map((each) => lyingAt(bridge(each), 1000, 0, 6));
    expect(counted.budget.siltation).toBeCloseTo(0.3, 2);
    expect(plain.clearance.predicted - counted.clearance.predicted).toBeCloseTo(0.3, 2);
  });

  async function overS102(keys: object, tide: object = { constant: 1 }) {
    const rows = Array.from({ length: 120 }, () => Array(60).fill(16));
    const file = seabedFile(await imported([await s102({}, { rows, uncertainty: 0.4 })], {}));
    const line = [1100, 2100].map((y) => Object.values(utm(500_300, y)));
    return inChannel([], {
      tide,
      channel: { name: 'Test', seabed: { file, ...keys }, reaches: [bareReach(0, 0, { line })] },
    });
  }

  it('counts uncertainty only if the port chooses to', async () => {
    const { latitude, longitude } = utm(500_300, 1500);
    const [y, x] = [latitude / north(1), (longitude - 10) / (east(1) - 10)];
    const budgets = [];
    for (const countUncertainty of [false, true])
      budgets.push(lyingAt(bridge(await overS102({ countUncertainty })), y, x, 6).budget);
    expect(budgets).toMatchObject([
      { survey: 0, uncertainty: 0 },
      { survey: 0.4, uncertainty: 0.4 },
    ]);
  });

  it('refuses a tide on another datum, siltation without a date, and a channel that is elsewhere', async () => {
    const file = fileWith(
      'tide.csv',
      'Time (UTC),Height (m above LAT)\n2026-03-15 12:00,1\n2026-03-15 12:30,1.1\n2026-03-15 13:00,1.2\n',
    );
    const refused = (config: object) => () => loadConfig(configFile(config));
    expect(refused(await overS102({}, { file }))).toThrow(/below MLLW, but the tide is above LAT/);
    expect(refused(await overS102({}, { file, zeroAboveChartDatum: -0.2 }))).not.toThrow();
    expect(refused(await overSurvey(flat, { area: AREA, keys: { siltationPerYear: 0.1 } }))).toThrow(/--date/);
    expect(refused(await overSurvey(flat, { area: AREA, reaches: [bareReach(9000, 9900)] }))).toThrow(
      /wholly outside the seabed/,
    );
  });
});

it('says when the sounder finds less than the survey', async () => {
  const unit = bridge(await overSurvey(flat));
  // 3 m static, less 0.21 m of squat at 6 kn, is what the survey promises.
  const now = steam(unit, 20, { y: 1000, knots: 6 }, dpt(2)).at(-1);
  expect(now.seabed.shortfall).toBeCloseTo(0.79, 1);
  expect(causesOf(now).join()).toContain('sounder-disagrees');
});
