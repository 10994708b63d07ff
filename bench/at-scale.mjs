import { statSync } from 'node:fs';
import Database from 'better-sqlite3';
import { launch, SERVERS } from './live.mjs';
import {
  answers,
  BIN,
  fileWith,
  freePort,
  keelwatch,
  median,
  medianOf,
  quantile,
  row,
  scratch,
  shown,
  timed,
} from './tools.mjs';
import { logOf, port, START } from './traffic.mjs';

const cost = ({ seconds, peak }) => `${shown(seconds)} s, ${shown(peak)} MiB`;

function tideOf(years) {
  const rows = Array.from(
    { length: years * 87_660 },
    (_, step) =>
      `${new Date(START + step * 360_000).toISOString().slice(0, 16).replace('T', ' ')},${(2 + 1.5 * Math.sin(step / 19.77)).toFixed(3)}`,
  );
  return { file: fileWith('tide.csv', `Date Time (UTC),Height (m)\n${rows.join('\n')}`) };
}

export async function scale() {
  const replayed = (log, config) =>
    timed(BIN, 'replay', log, '--config', fileWith('c.yaml', config), '--db', scratch('log.db'));
  const hour = logOf(1);
  row('Size', 'Usual', 'Ten times');
  row('Replay with --db: 1 h of log', cost(await replayed(hour, port())), cost(await replayed(logOf(10), port())));
  row('The same hour: a channel of 20 km', cost(await replayed(hour, port())), cost(await replayed(hour, port(100))));
  const perSecond = async (reaches) => {
    const config = fileWith('c.yaml', port(reaches, undefined, undefined, 500));
    const [short, long] = [
      await timed(BIN, 'replay', logOf(0.05), '--config', config),
      await timed(BIN, 'replay', logOf(0.3), '--config', config),
    ];
    return `${shown((long.seconds - short.seconds) / 0.9)} ms`;
  };
  row('A second of log, look-ahead included: 100 km in 200 reaches', await perSecond(200), await perSecond(2000));
  const tide = (years) => timed(BIN, 'tide', '--config', fileWith('c.yaml', { tide: tideOf(years) }));
  row('Tide: a year of 6-minute heights', cost(await tide(1)), cost(await tide(10)));
  const config = fileWith('c.yaml', port(50, undefined, 15));
  for (const speed of ['10', 'best']) {
    const seconds = await medianOf(
      5,
      async () =>
        (await timed(BIN, 'plan', '--config', config, '--from', '2026-03-15', '--hours', '168', '--speed', speed))
          .seconds,
    );
    row(`A week's windows for 100 km, --speed ${speed}, whole command`, `${shown(seconds)} s`, '');
  }
}

export async function week() {
  const { seconds, memory } = await timed(
    BIN,
    'replay',
    logOf(168),
    '--config',
    fileWith('c.yaml', port()),
    '--db',
    scratch('week.db'),
  );
  const days = Array.from({ length: 7 }, (_, day) =>
    median(memory.slice((day * memory.length) / 7, ((day + 1) * memory.length) / 7)),
  );
  row(`Seven days replayed in ${shown(seconds)} s: MiB in each seventh`, days.map(shown).join(', '));
}

/** The demo's past transits, with their summaries copied up to 10,000. The copies have no frames, which no list reads. */
async function tenThousand() {
  const [http, db] = [await freePort(), scratch('shore.db')];
  const demo = keelwatch('demo', '--port', `${http}`);
  const api = `http://127.0.0.1:${http}/api/v1/transits`;
  await answers(`${api}/6/verification`);
  let closed = [];
  while (closed.length < 5) closed = (await (await fetch(api)).json()).filter(({ open }) => !open);
  const bundles = await Promise.all(
    closed.map(async ({ id }) => fileWith('bundle', await (await fetch(`${api}/${id}/export?format=bundle`)).text())),
  );
  demo.kill();
  await timed(BIN, 'transits', 'import', ...bundles, '--db', db);
  new Database(db)
    .exec(`
    WITH RECURSIVE copies(n) AS (SELECT 6 UNION ALL SELECT n + 1 FROM copies WHERE n < 10000)
    INSERT INTO transits (id, uid, mode, state, written, head, summary) SELECT n, n, 'replay', state, written, head, json_set(summary, '$.start', strftime('%Y-%m-%dT%H:%M:%fZ', 1.7e9 + n * 7200, 'unixepoch')) FROM copies JOIN transits ON id = n % 5 + 1;
    INSERT INTO digests SELECT id, version, channel, leftOut, passages FROM transits JOIN digests ON transit = id % 5 + 1 WHERE id > 5;
    INSERT INTO reviews SELECT id, data FROM transits JOIN reviews ON transit = id % 5 + 1 WHERE id > 5;`)
    .close();
  return db;
}

export async function review() {
  const [db, http] = [await tenThousand(), await freePort()];
  const shore = keelwatch('review', '--db', db, '--port', `${http}`);
  await answers(`http://127.0.0.1:${http}/healthz`);
  row('With 10,000 transits', 'First, ms', 'Median of 9, ms');
  for (const path of [
    'transits?sort=minClearance&limit=26&search=example',
    'transits',
    'transits/3',
    'validation',
    'overview',
  ]) {
    const once = async () => {
      const start = performance.now();
      await answers(`http://127.0.0.1:${http}/api/v1/${path}`);
      return performance.now() - start;
    };
    row(path, await once(), await medianOf(9, once));
  }
  shore.kill();

  const before = statSync(db).size;
  await timed(BIN, 'replay', logOf(6), '--config', fileWith('c.yaml', port()), '--db', db);
  row('An hour of log, MB', (statSync(db).size - before) / 6e6, '');
  const unit = await launch(SERVERS.keelwatch, db);
  await unit.feed(50, 10, 50);
  const quiet = await unit.feed(50, 30, 50);
  let busy = true;
  const again = async (path) => {
    while (busy) await answers(`${unit.url}/api/v1/${path}`);
  };
  const loads = [again('transits/10001/export?format=csv'), again('validation')];
  const loaded = await unit.feed(50, 30, 50);
  busy = false;
  await Promise.all(loads);
  await unit.stop();
  row('Depth to 50 clients', 'Median, ms', 'p99, ms');
  row('Alone', median(quiet), quantile(quiet, 0.99));
  row('While a 6 h export and that validation run without pause', median(loaded), quantile(loaded, 0.99));
}
