import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { median, quantile } from '../src/core/base/maths.ts';
import type { Snapshot } from '../src/core/monitor/snapshot/schema.ts';
import type { Board, Enrolment } from '../src/core/review/fleet/schemas.ts';
import { createShoreClient } from '../src/server/link/client.ts';
import { handIn } from '../src/server/link/hand-in.ts';
import { answers, BIN, fetched, fileWith, freePort, keelwatch, mebibytes, row, scratch } from './tools.ts';
import { logOf, port } from './traffic.ts';

const [UNITS, SECONDS, TRANSITS] = [200, 40, 12];
/** As the Fleet page does. */
const ASK_EVERY = 400;

const now = (): number => performance.timeOrigin + performance.now();

/** Each report carries its second as its speed, so that it can be told again on the board. */
export async function fleet(): Promise<void> {
  const [config, log, http] = [fileWith('c.yaml', port()), logOf(0.25), await freePort()];
  const logs = Array.from({ length: TRANSITS }, () => scratch('unit.db'));
  const replayed = logs.map((db) =>
    execFileSync(process.execPath, [BIN, 'replay', log, '--config', config, '--db', db, '--json'], {
      maxBuffer: 2 ** 28,
      stdio: ['ignore', 'pipe', 'ignore'],
    }),
  );
  const snapshot = JSON.parse(`${replayed[0]}`.split('\n')[100] ?? '') as Snapshot;
  const [url, shore] = [
    `http://127.0.0.1:${http}`,
    keelwatch('review', '--db', scratch('shore.db'), '--config', config, '--port', `${http}`),
  ];
  await answers(`${url}/healthz`);
  const clients: ReturnType<typeof createShoreClient>[] = [];
  for (let unit = 0; unit < UNITS; unit++, await sleep(100)) {
    const init = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ name: `${unit}` }),
    };
    clients.push(createShoreClient({ ...(await fetched<Enrolment>(`${url}/api/v1/units`, init)), url }));
  }

  const began = now();
  const dueAt = (unit: number, second: number): number => began + 1000 * (second + unit / UNITS);
  const reporting = clients.map(async (client, unit) => {
    for (let second = 0; second < SECONDS; second++) {
      await sleep(dueAt(unit, second) - now());
      await client.bytes('report', {
        method: 'POST',
        body: { snapshot: { ...snapshot, speed: { ...snapshot.speed, usedKn: second } }, made: now() },
      });
    }
  });
  const handing = clients
    .slice(0, TRANSITS)
    .map((client, at) => sleep(at * 3000).then(() => handIn(logs[at] ?? '', 1, client)));
  const [seen, delays] = [new Map<string, number>(), [] as number[]];
  for (; now() < dueAt(UNITS, SECONDS); await sleep(ASK_EVERY - ((now() - began) % ASK_EVERY))) {
    for (const { unit, speedKn } of await fetched<Board>(`${url}/api/v1/fleet/board`)) {
      for (let second = (seen.get(unit) ?? -1) + 1; second <= (speedKn ?? -1); second++)
        delays.push(now() - dueAt(Number(unit), second));
      seen.set(unit, speedKn ?? -1);
    }
  }
  await Promise.all([...reporting, ...handing]);
  const arrived = (await fetched<unknown[]>(`${url}/api/v1/transits`)).length;
  row(`${delays.length} reports from ${UNITS} units, while ${arrived} transits arrive`, 'Median, ms', 'p99, ms', 'MiB');
  row('From a unit to the Fleet page', median(delays), quantile(delays, 0.99), mebibytes(shore.pid));
  shore.kill();
}
