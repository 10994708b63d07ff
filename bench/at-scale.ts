import { median } from '../src/core/base/maths.ts';
import { surveyed } from './seabed.ts';
import { BIN, type Cost, fileWith, inWords, medianOf, row, scratch, shown, timed } from './tools.ts';
import { logOf, port, START } from './traffic.ts';

function tideOf(years: number): object {
  const rows = Array.from(
    { length: years * 87_660 },
    (_, step) =>
      `${new Date(START + step * 360_000).toISOString().slice(0, 16).replace('T', ' ')},${(2 + 1.5 * Math.sin(step / 19.77)).toFixed(3)}`,
  );
  return { file: fileWith('tide.csv', `Date Time (UTC),Height (m)\n${rows.join('\n')}`) };
}

export async function scale(): Promise<void> {
  const replayed = (log: string, config: object): Promise<Cost> =>
    timed(BIN, 'replay', log, '--config', fileWith('c.yaml', config), '--db', scratch('log.db'));
  const hour = logOf(1);
  row('Size', 'Usual', 'Ten times');
  row(
    'Replay with --db: 1 h of log',
    inWords(await replayed(hour, port())),
    inWords(await replayed(logOf(10), port())),
  );
  row(
    'The same hour: a channel of 20 km',
    inWords(await replayed(hour, port())),
    inWords(await replayed(hour, port(100))),
  );
  const perSecond = async (reaches: number): Promise<string> => {
    const config = fileWith('c.yaml', port(reaches, undefined, undefined, 500));
    const [short, long] = [
      await timed(BIN, 'replay', logOf(0.05), '--config', config),
      await timed(BIN, 'replay', logOf(0.3), '--config', config),
    ];
    return `${shown((long.seconds - short.seconds) / 0.9)} ms`;
  };
  row('A second of log, look-ahead included: 100 km in 200 reaches', await perSecond(200), await perSecond(2000));
  const tide = (years: number): Promise<Cost> =>
    timed(BIN, 'tide', '--config', fileWith('c.yaml', { tide: tideOf(years) }));
  row('Tide: a year of 6-minute heights', inWords(await tide(1)), inWords(await tide(10)));
}

const STREAM = Array.from({ length: 13 }, (_, step) => ({
  hour: step - 6,
  setDeg: step < 6 ? 5 : 185,
  driftKn: Math.abs(Math.sin((step * Math.PI) / 6)),
}));

export async function plans(): Promise<void> {
  const inStreams = (config: ReturnType<typeof port>): ReturnType<typeof port> => ({
    ...config,
    channel: { ...config.channel, reaches: config.channel.reaches.map((reach) => ({ ...reach, stream: STREAM })) },
  });
  const ports = {
    '20 km': port(10, undefined, 15),
    '20 km, with streams and a survey': await surveyed(
      inStreams({ ...port(), ship: { ...port().ship, draught: 16.8 } }),
    ),
    '100 km': port(50, undefined, 15),
    '100 km, with streams': inStreams(port(50, undefined, 15)),
  };
  row("A week's windows, whole command, s", 'At 10 kn', 'At best');
  for (const [name, config] of Object.entries(ports)) {
    const args = ['plan', '--config', fileWith('c.yaml', config), '--from', '2026-03-15', '--hours', '168', '--speed'];
    const seconds = (speed: string): Promise<number> =>
      medianOf(3, async () => (await timed(BIN, ...args, speed)).seconds);
    row(name, await seconds('10'), await seconds('best'));
  }
}

export async function week(): Promise<void> {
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
