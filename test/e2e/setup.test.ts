import { expect, it } from 'vitest';
import { keelwatch } from '../support/cli.ts';
import { configFile, fileWith, inChannel, reach, SHIP, scratch } from '../support/setups.ts';

it('writes a config that passes its check, and never overwrites one', async () => {
  const path = scratch('keelwatch.yaml');
  expect((await keelwatch('init', path)).code).toBe(0);
  expect(await keelwatch('check', '--config', path)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/Entrance +12\.8\d km[\s\S]*Serial ports/),
  });
  expect(await keelwatch('init', path)).toMatchObject({ code: 2, stderr: expect.stringContaining('exists already') });
});

it('says what it understood of a tide file', async () => {
  const file = fileWith('tide.csv', 'Date,Height (ft)\n2020-03-15 00:00,10\n2020-03-15 06:10,1');
  const { stdout } = await keelwatch('check', '--config', configFile({ tide: { file, timeZone: 'UTC-3' } }));
  for (const words of [
    '2020-03-15 03:00 to 2020-03-15 09:10',
    '0.30 m to 3.05 m',
    'unit ft',
    'UTC-3',
    'above chart datum',
    'half cosine',
    'does not cover',
  ]) {
    expect(stdout).toContain(words);
  }
});

it('reports the problems of the config and of its files at once', async () => {
  const config = inChannel([reach(0, 900, { line: 'lost.gpx', bottom: 'jelly' })], {
    ship: { ...SHIP, beam: 480 },
    tide: { file: 'gone.csv' },
  });
  const { code, stderr } = await keelwatch('check', '--config', configFile(config));
  expect(code).toBe(2);
  expect(stderr).toMatch(/ship\.beam.*\n.*lost\.gpx.*\n.*bottom.*\n.*gone\.csv.*\n$/);
});
