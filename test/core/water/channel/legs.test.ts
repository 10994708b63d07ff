import { expect, it } from 'vitest';
import { channelSchema } from '../../../../src/core/setup/channel.ts';
import { layWaterway } from '../../../../src/core/water/waterway.ts';
import { loadConfig } from '../../../../src/ingest/config/load.ts';
import { bridge, rmc } from '../../../support/bridge.ts';
import { configFile, east, fileWith, inChannel, north, reach, TRENCH } from '../../../support/setups.ts';

/** 10 km of a circle of 20 km radius, which turns to the east. */
const curve = (points: number) =>
  Array.from({ length: points }, (_, index) => {
    const angle = (0.5 * index) / (points - 1);
    return [north(20_000 * Math.sin(angle)), east(20_000 * (1 - Math.cos(angle)))];
  });

it('keeps only the points that shape a line, and its whole length', () => {
  const { segments, length } = layWaterway(
    channelSchema.parse({ name: 'x', reaches: [reach(0, 1, { line: curve(8000) })] }),
  );
  // A chord that is 1 m from the arc is 400 m long.
  expect(segments.length).toBeGreaterThanOrEqual(25);
  expect(segments.length).toBeLessThan(60);
  expect(length).toBeCloseTo(10_000, 0);
});

it('takes what it has left out off the width', () => {
  const config = inChannel([reach(0, 1, { ...TRENCH, line: curve(4000) })]);
  for (const angle of [0.1, 0.203, 0.307, 0.41]) {
    const fix = (time) => [
      rmc(time, 20_000 * Math.sin(angle), 8, (angle * 57.296).toFixed(2), 20_000 * (1 - Math.cos(angle))),
    ];
    const { track } = bridge(config).run(1, fix);
    // On the true line she has 98 m on the inside, and her ends are 0.56 m nearer the outside.
    expect(track.toStarboardToe).toBeLessThanOrEqual(98.01);
    expect(track.toPortToe).toBeLessThanOrEqual(97.45);
    expect(Math.min(track.toPortToe, track.toStarboardToe)).toBeGreaterThan(95);
  }
});

it("takes a route's radii, unless the config gives its own", () => {
  const points = ['lat="0" lon="10"', 'lat="0.05" lon="10"', 'lat="0.1" lon="10.05"'];
  const waypoints = points.map(
    (at, index) => `<waypoint ${index === 1 ? 'radius="0.5"' : ''}><position ${at}/></waypoint>`,
  );
  const line = fileWith('r.rtz', `<route><waypoints>${waypoints.join('')}</waypoints></route>`);
  const radiiOf = (more) =>
    loadConfig(configFile(inChannel([reach(0, 1, { line, ...more })]))).setup.channel.reaches[0].bendRadius;
  expect(radiiOf({}).filter(Boolean)).toEqual([926]);
  expect(radiiOf({ bendRadius: 2000 })).toBe(2000);
});

it.each([
  [{ bendRadius: [900] }, 'bendRadius: has 1 entries, but the line has 2 points'],
  [{ mudTop: 17 }, 'mudTop: is not above the nautical depth'],
])('refuses %j', (more, message) => {
  expect(() => loadConfig(configFile(inChannel([reach(0, 900, more)])))).toThrow(message);
});
