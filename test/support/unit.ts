import { readFileSync } from 'node:fs';
import { dpt, vbw } from './bridge.ts';
import { instruments, serviceUnder } from './cli.ts';
import { sentence } from './nmea.ts';
import { configFile, SHIP, scratch } from './setups.ts';

/** The built service on a ship at 6 kn in 9 m of clearance. A test changes `sea` as it goes; null stops an instrument. */
export async function runningUnit(
  config: object = {},
  more: () => string[] = () => [],
  { db = scratch('unit.db'), ...under } = {},
) {
  const sea = { depth: 9, knots: 6 };
  const feed = await instruments(() =>
    [...[sea.knots !== null && vbw(sea.knots), sea.depth !== null && dpt(sea.depth)].filter(Boolean), ...more()].map(
      (body) => (/\*..$/.test(body) ? body : sentence(body)),
    ),
  );
  const args = ['run', '--config', configFile({ ship: SHIP, sources: [feed.source], ...config }), '--db', db];
  const running = await serviceUnder(under, ...args);
  return {
    ...running,
    sea,
    feed,
    db,
    args,
    /** Each standing alert as its id and first cause. */
    alerts: async () =>
      (await running.get('snapshot')).alerts.map(({ id, details }) => `${id} ${details.causes?.[0] ?? ''}`.trim()),
    residentMiB: () =>
      Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${running.child.pid}/status`, 'utf8'))[1]) / 1024,
  };
}
