import { HOUR, KNOT } from '../../src/core/base/units.ts';
import { prepare } from '../../src/core/monitor/world.ts';
import { slenderSquat } from '../../src/core/ship/squat/flow.ts';
import { channelFactor } from '../../src/core/ship/squat/huuska.ts';
import { leaveFor, sailTo } from '../../src/ingest/simulator/demo.ts';
import { seededRandom } from '../../src/ingest/simulator/random.ts';
import { simulate } from '../../src/ingest/simulator/simulate.ts';
import { recordLines } from '../../src/server/review/record.ts';
import { withDatabase } from '../../src/store/database.ts';
import { START } from './bridge.ts';
import { inChannel, reach, scratch, setupFrom, TRENCH } from './setups.ts';

export const PLANTED = 2.1;

/** Two reaches in waves and a tide. At 10 kn the planted squat is about 0.55 m in the first and 0.65 m in the second. */
export const PORT = inChannel(
  [
    reach(0, 1500, { name: 'Sea', exposure: 'outer', design: { speedKn: 11, squat: 0.9 } }),
    reach(1500, 3000, { name: 'Cut', ...TRENCH, design: { speedKn: 11, squat: 0.4 } }),
  ],
  {
    tide: { harmonics: [{ name: 'M2', amplitude: 0.5, phase: 40 }], zeroAboveChartDatum: 1.2 },
    conditions: { waveHeight: 1, currentKn: 0 },
  },
);

/** One simulated transit with noise, waves and fix drop-outs: inbound for an even seed, else outbound. */
function transitOf(world, seed: number, more = {}) {
  const speed = (9.5 + seededRandom(seed).uniform()) * KNOT;
  const inbound = { direction: 'inbound', distance: 0, speed, helm: sailTo(2950, () => speed) };
  const outbound = { direction: 'outbound', distance: 2950, speed: 0, helm: leaveFor(0, () => speed) };
  return simulate(world, {
    ...(seed % 2 === 0 ? inbound : outbound),
    start: START + seed * 17 * HOUR,
    acceleration: (4 * KNOT) / 60,
    squat: (flow, through) => PLANTED * channelFactor(flow) * slenderSquat(flow, through),
    roughness: 1,
    overdepth: 0,
    dropouts: 0.05,
    seed,
    ...more,
  });
}

/** A log of simulated transits. `change` alters or drops each sentence on its way. */
export function simulatedLog(seeds: number[], config: object = PORT, change = (text: string) => text) {
  const path = scratch('simulated.db');
  const world = prepare(setupFrom(config, ['simulator']), 'simulation');
  withDatabase(path, 'create', (db) => {
    for (const seed of seeds)
      recordLines(
        db,
        world,
        [...transitOf(world, seed)].map((line) => ({ ...line, text: change(line.text) })),
      );
  });
  return path;
}
