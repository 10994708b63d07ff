import { expect, it } from 'vitest';
import { channelSchema } from '../../../../src/core/setup/channel.ts';
import { layFairway } from '../../../../src/core/water/channel/fairway.ts';
import { locate } from '../../../../src/core/water/channel/locate.ts';
import { bridge, rmc } from '../../../support/bridge.ts';
import { east, inChannel, north, reach } from '../../../support/setups.ts';

const lay = (...reaches: object[]) => layFairway(channelSchema.parse({ name: 'x', reaches }));

it('gives distance along and across', () => {
  const found = locate(lay(reach(0, 4000), reach(4000, 9000)), { latitude: north(6000), longitude: east(-80) });
  expect(found).toMatchObject({ distance: expect.closeTo(6000, 1), crossTrack: expect.closeTo(-80, 1) });
  expect(found.segment.reach.name).toBe('R4000');
});

it('crosses the 180th meridian', () => {
  const fairway = lay(
    reach(0, 1, {
      line: [
        [0, 179.99],
        [0, -179.99],
      ],
    }),
  );
  expect(fairway.length).toBeCloseTo(2226.39, 1);
  expect(locate(fairway, { latitude: 0, longitude: -179.995 }).distance).toBeCloseTo(1669.79, 1);
});

it.each([
  [4000, 270, 'R0'],
  [4000, 280, null],
  [-140, 0, 'R0'],
  [-160, 0, null],
  [9160, 0, null],
])('at %d m along and %d m off, a ship 48 m wide and 150 m to its bow is in %s', (y, x, name) => {
  expect(bridge(inChannel([reach(0, 9000)])).run(1, (time) => [rmc(time, y, 8, 0, x)]).reach).toBe(name);
});

it('tells outbound from inbound', () => {
  expect(bridge(inChannel([reach(0, 9000)])).run(1, (time) => [rmc(time, 500, 8, 175)]).track.direction).toBe(
    'outbound',
  );
});
