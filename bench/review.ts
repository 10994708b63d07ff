import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { median, quantile } from '../src/core/base/maths.ts';
import type { Transit } from '../src/core/review/transit/summary-schema.ts';
import { launch, ours } from './live.ts';
import {
  answers,
  BIN,
  fetched,
  fileWith,
  freePort,
  keelwatch,
  medianOf,
  millisecondsOf,
  row,
  scratch,
  timed,
} from './tools.ts';
import { port } from './traffic.ts';

const TRANSITS = 100_000;
const QUERIES = [
  'transits?sort=start&descending=true&limit=26',
  'transits?sort=minClearance&limit=26&search=ship 12',
  'transits/3',
  'validation',
  'overview',
  'validation?ship=Ship 12',
  'validation?from=2025-01-01&to=2025-03-31',
  'validation?shipType=bulk',
];

/**
 * The demo's five past transits, with their summaries and statistics copied over ten years, 2,000 ships and eight types.
 * The copies have no frames, which none of these queries reads.
 */
async function largeLog(): Promise<string> {
  const [http, db] = [await freePort(), scratch('shore.db')];
  const demo = keelwatch('demo', '--port', `${http}`);
  const api = `http://127.0.0.1:${http}/api/v1/transits`;
  await answers(api);
  let closed: Transit[] = [];
  for (; closed.length < 5; await sleep(1000)) closed = (await fetched<Transit[]>(api)).filter(({ open }) => !open);
  const bundles = await Promise.all(
    closed.map(async ({ id }) => fileWith('bundle', await (await fetch(`${api}/${id}/export?format=bundle`)).text())),
  );
  demo.kill();
  await timed(BIN, 'transits', 'import', ...bundles, '--db', db);
  const time = (after: number): string => `strftime('%Y-%m-%dT%H:%M:%fZ', 1.46e9 + n * 3150 + ${after}, 'unixepoch')`;
  new Database(db)
    .exec(`
    WITH RECURSIVE copies(n) AS (SELECT 6 UNION ALL SELECT n + 1 FROM copies WHERE n < ${TRANSITS})
    INSERT INTO transits (id, uid, mode, state, written, head, summary) SELECT n, n, 'replay', state, written, head,
      json_set(summary, '$.start', ${time(0)}, '$.end', ${time(5400)}, '$.shipName', 'Ship ' || (n * 7919 % 2000), '$.minClearance', 0.4 + n * 31 % 200 / 100.0,
        '$.shipType', '["container","tanker","gas","bulk","general-cargo","timber","passenger","ro-ro"]' ->> (n * 7919 % 8))
      FROM copies JOIN transits ON id = n % 5 + 1;
    INSERT INTO digests SELECT id, version, channel, leftOut, passages FROM transits JOIN digests ON transit = id % 5 + 1 WHERE id > 5;
    INSERT INTO reviews SELECT id, data FROM transits JOIN reviews ON transit = id % 5 + 1 WHERE id > 5;`)
    .close();
  return db;
}

async function underLoad(db: string): Promise<void> {
  const unit = await launch(ours(port(), db));
  await unit.feed(50, 10, 50);
  const quiet = await unit.feed(50, 20, 50);
  let busy = true;
  const again = async (path: string): Promise<void> => {
    while (busy) await answers(`${unit.url}/api/v1/${path}`);
  };
  const loads = [again('transits/1/export?format=csv'), again('validation?shipType=bulk')];
  const loaded = await unit.feed(50, 20, 50);
  busy = false;
  await Promise.all(loads);
  await unit.stop();
  row('Depth to 50 clients', 'Median, ms', 'p99, ms');
  row('Alone', median(quiet), quantile(quiet, 0.99));
  row('While an export and a validation run without pause', median(loaded), quantile(loaded, 0.99));
}

export async function review(): Promise<void> {
  const [db, http] = [await largeLog(), await freePort()];
  const shore = keelwatch('review', '--db', db, '--port', `${http}`);
  row(`With ${TRANSITS} transits`, 'First, ms', 'Median of 5, ms');
  row('Start', await millisecondsOf(() => answers(`http://127.0.0.1:${http}/healthz`)), '');
  for (const path of QUERIES) {
    const once = (): Promise<number> => millisecondsOf(() => answers(`http://127.0.0.1:${http}/api/v1/${path}`));
    row(path, await once(), await medianOf(5, once));
  }
  shore.kill();
  await underLoad(db);
}
