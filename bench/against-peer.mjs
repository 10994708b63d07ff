import { launch, SERVERS } from './live.mjs';
import { installPeer } from './peer.mjs';
import { BIN, fileWith, mebibytes, median, medianOf, quantile, row, scratch, timed } from './tools.mjs';
import { logOf, port } from './traffic.mjs';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const RATES = [
  2500, 5000, 7500, 10e3, 15e3, 20e3, 30e3, 40e3, 60e3, 80e3, 100e3, 125e3, 150e3, 200e3, 250e3, 300e3, 400e3,
];

async function oneRound(server) {
  const running = await launch(server);
  await running.feed(50, 10);
  const latency = quantile(await running.feed(50, 40), 0.99);
  const memory = mebibytes(running.pid);
  let sustained = 0;
  for (const rate of RATES) {
    if (quantile(await running.feed(rate, 5), 0.99) >= 250) break;
    sustained = rate;
  }
  await running.stop();
  return { start: running.startSeconds, latency, memory, sustained };
}

export async function peer() {
  installPeer();
  const rounds = { keelwatch: [], peer: [] };
  for (let round = 0; round < ROUNDS; round++)
    for (const name of Object.keys(rounds)) rounds[name].push(await oneRound(SERVERS[name]));
  row('Measure', 'Keelwatch', 'signalk-server', 'Ratio', 'Target');
  const measures = [
    ['start', 'Start to first HTTP answer, s', '≤ 0.35'],
    ['memory', "Resident memory under a ship's traffic, MiB", '≤ 0.7'],
    ['latency', 'Depth sentence to client, p99, ms', '≤ 1'],
    ['sustained', 'Sentences a second with p99 under 250 ms', '≥ 4'],
  ];
  for (const [key, name, target] of measures) {
    const [ours, theirs] = Object.values(rounds).map((results) => median(results.map((result) => result[key])));
    row(name, ours, theirs, ours / theirs, target);
  }
}

export async function replay() {
  const [log, config] = [logOf(24), fileWith('c.yaml', port())];
  const seconds = (args) => medianOf(ROUNDS, async () => (await timed(...args())).seconds);
  const bare = await seconds(() => ['bench/bare-parser.mjs', log]);
  const plain = await seconds(() => [BIN, 'replay', log, '--config', config]);
  const stored = await seconds(() => [BIN, 'replay', log, '--config', config, '--db', scratch('day.db')]);
  row('Replay of a day, s', plain, `${bare.toFixed(1)} (bare parser)`, plain / bare, '≤ 3');
  row('The same with --db, s', stored, '', stored / bare, '');
}
