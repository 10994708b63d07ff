import fc from 'fast-check';
import { expect, it } from 'vitest';
import { HOUR } from '../../../src/core/base/units.ts';
import { bridge, dpt, hourly, rmc, vbw } from '../../support/bridge.ts';
import { inChannel, reach, TRENCH } from '../../support/setups.ts';

/** Two of each instrument, on two sources. Each alarm hangs on one quantity, so a lie about it would clear the alarm. */

const PACE = 1852 / 360;
const TRUTH = { lateBy: 0, north: 0, east: 0, ground: 10, log: 10, heading: 0, depth: 3 };
const ALARMS = {
  // At 10 kn, 1.7 m less 0.42 m of heel and 0.73 m of squat is under 0.6 m. The flood and the deep reach would mend it.
  chart: { reaches: [reach(0, 4000, { depth: 25 }), reach(4000, 9000, { depth: 14.6 })], truth: {} },
  sounder: { reaches: [reach(0, 9000, { depth: 20 })], truth: { depth: 0.3 } },
  // Her ends swing 150 m × sin 20° = 51 m out, over the bank.
  bank: { reaches: [reach(0, 9000, { ...TRENCH, depth: 17 })], truth: { east: 65, heading: 20, depth: 4 } },
};

const away = (least: number, most: number) =>
  fc.tuple(fc.integer({ min: least, max: most }), fc.constantFrom(-1, 1)).map(([size, sign]) => size * sign);

/** A lie is larger than what two sound instruments may differ by. */
const lie = fc.oneof(
  fc.record({ lateBy: fc.oneof(away(2 * 60_000, 4 * HOUR), fc.constantFrom(HOUR, 2 * HOUR, 24 * HOUR)) }),
  fc.record({ north: fc.oneof(away(400, 4000), away(4000, 400_000)) }),
  fc.record({ east: away(100, 5000) }),
  fc.record({ ground: fc.integer({ min: 0, max: 8 }) }),
  fc.record({ log: fc.integer({ min: 0, max: 8 }) }),
  fc.record({ heading: away(11, 180) }),
  fc.record({ depth: fc.oneof(fc.integer({ min: 0, max: 300 }), fc.constant(9999.9)) }),
  fc.constantFrom({ silent: true }, { frozen: true }),
);

function linesOf(time: number, second: number, says, withLog: boolean) {
  const fix = rmc(time + says.lateBy, 5000 + second * PACE + says.north, says.ground, 0, says.east);
  return [
    fix,
    `HEHDT,${((says.heading + 360) % 360).toFixed(1)},T`,
    dpt(says.depth),
    ...(withLog ? [vbw(says.log)] : []),
  ];
}

it('no single corrupted instrument clears a standing alarm while a second witness disagrees', () => {
  const setting = {
    alarm: fc.constantFrom(...Object.keys(ALARMS)),
    liar: fc.constantFrom(0, 1),
    withLog: fc.boolean(),
  };
  fc.assert(
    fc.property(
      fc.record({ ...setting, lie, from: fc.constantFrom(0, 3, 12) }),
      ({ alarm, liar, withLog, lie, from }) => {
        const ship = bridge(
          inChannel(ALARMS[alarm].reaches, { tide: hourly(1, 2, 3, 4, 5), rules: { minDepthRatio: 1 } }),
        );
        const truth = { ...TRUTH, ...ALARMS[alarm].truth };
        const told = {
          ...truth,
          ...lie,
          east: truth.east + (lie.east ?? 0),
          heading: truth.heading + (lie.heading ?? 0),
        };
        const start = ship.time();
        ship.run(100, (time, second) => {
          for (const source of [0, 1]) {
            const says = source === liar && second >= from ? told : truth;
            const when = says.frozen ? [start + from * 1000, from] : [time, second];
            if (!says.silent) for (const line of linesOf(...when, says, withLog)) ship.send(line, source);
          }
          return [];
        });
        const standing = ship.frames
          .slice(3)
          .map(({ snapshot }) => snapshot.alerts.find(({ id }) => id === 'low-clearance')?.state);
        expect(new Set(standing)).toEqual(new Set(['active']));
      },
    ),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 75) },
  );
});
