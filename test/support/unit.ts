import { dpt, vbw } from './bridge.ts';
import { instruments, service } from './cli.ts';
import { sentence } from './nmea.ts';
import { configFile, SHIP, scratch } from './setups.ts';

/** The built service on a ship at 6 kn in 9 m of clearance. A test changes `sea` as it goes; null stops an instrument. */
export async function runningUnit(config: object = {}, more: () => string[] = () => []) {
  const sea = { depth: 9, knots: 6 };
  const feed = await instruments(() =>
    [...[sea.knots !== null && vbw(sea.knots), sea.depth !== null && dpt(sea.depth)].filter(Boolean), ...more()].map(
      (body) => (/\*..$/.test(body) ? body : sentence(body)),
    ),
  );
  const db = scratch('unit.db');
  const args = ['run', '--config', configFile({ ship: SHIP, sources: [feed.source], ...config }), '--db', db];
  return { ...(await service(...args)), sea, feed, db, args };
}
