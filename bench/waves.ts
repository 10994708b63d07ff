import { setTimeout as sleep } from 'node:timers/promises';
import { quantile } from '../src/core/base/maths.ts';
import type { Snapshot } from '../src/core/monitor/snapshot/schema.ts';
import { transferTable } from '../src/core/ship/waves/transfer-table.ts';
import { launch, ours } from './live.ts';
import { fetched, medianOf, millisecondsOf, row } from './tools.ts';
import { port } from './traffic.ts';

const BULKER = { length: 280, beam: 45, draught: 17.5, block: 0.85 };

export async function waves(): Promise<void> {
  const table = (gms: number[]): Promise<number> =>
    medianOf(9, () => millisecondsOf(() => transferTable({ ...BULKER, gms }, 21, 3)));
  row('Waves', 'GM known', 'GM unknown');
  row('One table, ms', await table([5]), await table([2, 3, 5, 7, 11]));

  const plain = port();
  const channel = {
    ...plain.channel,
    reaches: plain.channel.reaches.map((reach) => ({ ...reach, exposure: 'outer' })),
  };
  const unit = await launch(ours({ ...plain, channel, conditions: { waveHeight: 0.4, wavePeriodS: 10 } }));
  const feeding = unit.feed(50, 45);
  const inForce = async (): Promise<void> => {
    while ((await fetched<Snapshot>(`${unit.url}/api/v1/snapshot`)).speed.allowedKn === null) await sleep(50);
  };
  await inForce();
  let draught = 14;
  const card = (gm?: number): Promise<number> =>
    millisecondsOf(async () => {
      draught -= 0.1;
      const body = JSON.stringify({ ship: { ...plain.ship, draught, gm } });
      await fetched(`${unit.url}/api/v1/ship`, {
        method: 'PUT',
        headers: { 'content-type': 'application/json' },
        body,
      });
      await inForce();
    });
  row('A new pilot card in force, ms', await medianOf(3, () => card(1.5)), await medianOf(3, card));
  row('Depth to a client meanwhile, p99, ms', quantile(await feeding, 0.99), '');
  await unit.stop();
}
