import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { dpt, rmc, START, vbw } from '../support/bridge.ts';
import { keelwatchIn, serviceUnder } from '../support/cli.ts';
import { sentence } from '../support/nmea.ts';
import { asciiSurvey, trenchBed } from '../support/seabed.ts';
import { north, scratch } from '../support/setups.ts';

const PAGE = readFileSync('docs/walk-through.md', 'utf8');
const blocksOf = (kind: string) =>
  [...PAGE.matchAll(new RegExp(`\`\`\`${kind}\n(.*?)\`\`\``, 'gs'))].map((block) => block[1]);

/** The test trench of 16 m, a tide that is 2 m high at noon, and two minutes of a ship at 6 kn. */
function portFolder() {
  const folder = scratch('port');
  const write = (name: string, lines: string[]) => writeFileSync(join(folder, name), lines.join('\n'));
  mkdirSync(folder);
  copyFileSync(asciiSurvey(trenchBed, { ys: [-600, 3600] }), join(folder, 'survey.asc'));
  const points = [0, 3000].map((y) => `<rtept lat="${north(y)}" lon="10"/>`);
  write('route.gpx', ['<gpx version="1.1"><rte>', ...points, '</rte></gpx>']);
  const heights = Array.from({ length: 73 }, (_, step) => {
    const hour = step - 24;
    return `${new Date(START + hour * 3_600_000).toISOString()},${(1 + Math.cos((hour * Math.PI) / 6.2)).toFixed(2)}`;
  });
  write('tide.csv', ['Time,Height (m)', ...heights]);
  const second = (at: number) => [rmc(START + at * 1000, 1000 + at * 3.087, 6), vbw(6), 'HEHDT,0,T', dpt(3.75)];
  write('ship.log', Array.from({ length: 120 }, (_, at) => second(at).map(sentence)).flat());
  write('port.yaml', blocksOf('yaml'));
  return folder;
}

it('runs the commands of the walk-through, from a survey to a reviewed transit', async () => {
  const cwd = portFolder();
  const commands = blocksOf('sh').flatMap((block) => block.trim().split('\n'));
  const [serve, ...others] = commands.reverse().map((line) => line.split(' ').slice(1));
  const printed = {};
  for (const args of others.reverse()) {
    const { code, stdout, stderr } = await keelwatchIn(cwd, ...args);
    expect([args, code], stderr).toEqual([args, 0]);
    printed[args.slice(0, 2).join(' ')] = stdout;
  }
  expect(printed['plan --config']).toMatch(/greatest draught/i);
  expect(printed['transits verify']).toMatch(/\bok\b/);
  expect(readFileSync(join(cwd, 'transit.html'), 'utf8')).toContain('Example Star');
  // 18 m of water less 14 m of draught, 0.42 m for a degree of heel, and about 0.25 m of squat.
  expect(await (await serviceUnder({ cwd }, ...serve)).get('transits')).toMatchObject([
    { shipName: 'Example Star', reaches: ['Fairway'], underMarginS: 0, minClearance: expect.closeTo(3.33, 1) },
  ]);
});
