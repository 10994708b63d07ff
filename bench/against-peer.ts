import { buildSync } from 'esbuild';
import { median, quantile } from '../src/core/base/maths.ts';
import { type Contender, launch, ours, PEER } from './live.ts';
import { installPeer } from './peer.ts';
import { BIN, fileWith, mebibytes, medianOf, row, scratch, timed } from './tools.ts';
import { logOf, port } from './traffic.ts';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
/** Over all rounds, at five a second. */
const DEPTHS = Number(process.env.DEPTHS ?? 2010);
const RATES = [
  2500, 5000, 7500, 10e3, 15e3, 20e3, 30e3, 40e3, 60e3, 80e3, 100e3, 125e3, 150e3, 200e3, 250e3, 300e3, 400e3,
];

interface Round {
  start: number;
  delays: number[];
  memory: number;
  sustained: number;
}

async function oneRound(server: Contender): Promise<Round> {
  const running = await launch(server);
  await running.feed(50, 10);
  const delays = await running.feed(50, DEPTHS / 5 / ROUNDS);
  const memory = mebibytes(running.pid);
  let sustained = 0;
  for (const rate of RATES) {
    if (quantile(await running.feed(rate, 5), 0.99) >= 250) break;
    sustained = rate;
  }
  await running.stop();
  return { start: running.startSeconds, delays, memory, sustained };
}

export async function peer(): Promise<void> {
  installPeer();
  const [own, theirs]: [Round[], Round[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    own.push(await oneRound(ours()));
    theirs.push(await oneRound(PEER));
  }
  const compare = (name: string, target: string, of: (rounds: Round[]) => number): void =>
    row(name, of(own), of(theirs), of(own) / of(theirs), target);
  const usual = (key: Exclude<keyof Round, 'delays'>) => (rounds: Round[]) => median(rounds.map((round) => round[key]));
  const delay = (share: number) => (rounds: Round[]) =>
    quantile(
      rounds.flatMap(({ delays }) => delays),
      share,
    );
  row('Measure', 'Keelwatch', 'signalk-server', 'Ratio', 'Target');
  compare('Start to first HTTP answer, s', '≤ 0.35', usual('start'));
  compare("Resident memory under a ship's traffic, MiB", '≤ 0.7', usual('memory'));
  compare('Depth sentence to client, median, ms', '', delay(0.5));
  compare(`The same, p99 of ${DEPTHS}`, '≤ 1', delay(0.99));
  compare('Sentences a second with p99 under 250 ms', '≥ 10', usual('sustained'));
}

export async function replay(): Promise<void> {
  const [log, config] = [logOf(Number(process.env.HOURS ?? 24)), fileWith('c.yaml', port())];
  // Compiled beforehand, as Keelwatch is, and put where it finds the library.
  const parser = 'node_modules/.cache/bare-parser.mjs';
  buildSync({ entryPoints: ['bench/bare-parser.ts'], outfile: parser, format: 'esm' });
  const seconds = (args: () => string[]): Promise<number> =>
    medianOf(ROUNDS, async () => (await timed(...args())).seconds);
  const bare = await seconds(() => [parser, log]);
  const plain = await seconds(() => [BIN, 'replay', log, '--config', config]);
  const stored = await seconds(() => [BIN, 'replay', log, '--config', config, '--db', scratch('day.db')]);
  row('Replay, s', plain, `${bare.toFixed(1)} (bare parser)`, plain / bare, '≤ 3');
  row('The same with --db, s', stored, '', stored / bare, '');
}
