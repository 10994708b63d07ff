import { appendFileSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import h5wasm, { type Group } from 'h5wasm/node';
import { launch, ours } from './live.ts';
import { BIN, fileWith, inWords, mebibytes, medianOf, row, scratch, timed } from './tools.ts';
import { logOf, type PortConfig, port } from './traffic.ts';

/** Simulated surveys at 4 m: a trench along the benchmark's channel, in a bed with sand waves and noise. */

function depthAt(east: number, north: number): number {
  const noise = (Math.sin(east * 12.9898 + north * 78.233) * 43_758.5453) % 0.06;
  return Math.min(19, Math.max(9, 19 - (Math.abs(east) - 150) / 4)) + 0.15 * Math.sin(north / 17 + east / 60) + noise;
}

async function s102Of(side: number): Promise<string> {
  await h5wasm.ready;
  const file = new h5wasm.File(scratch('survey.h5'), 'w');
  const set = (group: Group, values: Record<string, number>): unknown =>
    Object.entries(values).map(([name, value]) => group.create_attribute(name, value, null, '<d'));
  set(file, { horizontalCRS: 32_631, verticalDatum: 12 });
  const instance = file.create_group('BathymetryCoverage').create_group('BathymetryCoverage.01');
  set(instance, {
    gridOriginLongitude: 400_000,
    gridOriginLatitude: 5_700_000,
    gridSpacingLongitudinal: 4,
    gridSpacingLatitudinal: 4,
  });
  const depth = new Float32Array(side * side).map((_, at) =>
    depthAt(4 * ((at % side) - side / 2), 4 * Math.floor(at / side)),
  );
  const data = new Map([
    ['depth', depth],
    ['uncertainty', depth.map((metres) => metres / 60)],
  ]);
  instance
    .create_group('Group_001')
    .create_dataset({ name: 'values', data, shape: [side, side], chunks: [64, 128], compression: 1 });
  file.close();
  return file.filename;
}

function asciiOf(columns: number, rows: number, corner: string): string {
  const path = fileWith('survey.asc', `ncols ${columns}\nnrows ${rows}\n${corner}\n`);
  for (let north = rows; north > 0; north--) {
    const depths = Array.from({ length: columns }, (_, east) =>
      depthAt(4 * (east - columns / 2), 4 * north).toFixed(2),
    );
    appendFileSync(path, `${depths.join(' ')}\n`);
  }
  return path;
}

const open = (crs: string): string[] => [
  '--crs',
  crs,
  '--unit',
  'm',
  '--positive',
  'down',
  '--zero-above-chart-datum',
  '0',
];

async function imports(): Promise<void> {
  const cost = async (...args: string[]): Promise<string> =>
    inWords(await timed(BIN, 'seabed', 'import', '--out', scratch('port.seabed'), ...args));
  const grid = (side: number): string => asciiOf(side, side, 'xllcorner 400000\nyllcorner 5700000\ncellsize 4');
  row('Import', '4 million cells', '40 million');
  row('S-102 with uncertainty', await cost(await s102Of(2000)), await cost(await s102Of(6325)));
  row('Esri ASCII', await cost(grid(2000), ...open('32631')), await cost(grid(6325), ...open('32631')));
}

/** The benchmark's port over a survey of 100 km²: 4.76 by 21 km. */
export async function surveyed(plain: PortConfig): Promise<PortConfig> {
  const [seabed, survey] = [scratch('port.seabed'), asciiOf(1190, 5252, 'xllcorner -2380\nyllcorner -500\ncellsize 4')];
  await timed(BIN, 'seabed', 'import', survey, '--out', seabed, ...open('+proj=tmerc +lat_0=1 +lon_0=10 +datum=WGS84'));
  return { ...plain, channel: { ...plain.channel, seabed } };
}

async function resident(config: object): Promise<number> {
  const unit = await launch(ours(config));
  await unit.feed(50, 15);
  await sleep(500);
  const memory = mebibytes(unit.pid);
  await unit.stop();
  return memory;
}

async function perSecond(config: object): Promise<number> {
  const seconds = async (hours: number): Promise<number> =>
    (await timed(BIN, 'replay', logOf(hours), '--config', fileWith('c.yaml', config))).seconds;
  return ((await seconds(0.6)) - (await seconds(0.1))) / 1.8;
}

export async function seabed(): Promise<void> {
  await imports();
  const [plain, charted] = [port(), await surveyed(port())];
  row('The file of 100 km², MB', statSync(charted.channel.seabed ?? '').size / 1e6);
  row('A channel of 20 km', 'Reaches', 'Seabed');
  row('Resident memory, MiB', await medianOf(5, () => resident(plain)), await medianOf(5, () => resident(charted)));
  row("One second's work, ms", await medianOf(3, () => perSecond(plain)), await medianOf(3, () => perSecond(charted)));
}
