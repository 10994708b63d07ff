import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parseLength } from '../../../src/core/setup/fields.ts';
import { loadConfig } from '../../../src/ingest/config/load.ts';
import { configFile, fileWith, inChannel, reach, SHIP } from '../../support/setups.ts';

const YAML = 'ship:\n  name: Señora\n  type: tanker\n  length: 200\n  beam: 32\n  draught: 40 ft\n';
const load = (content: string | Uint8Array) => () => loadConfig(fileWith('c.yaml', content));

it.each(readdirSync('config').filter((name) => name.endsWith('.yaml')))('loads the example %s', (name) => {
  expect(loadConfig(`config/${name}`).setup.ship.name).toMatch(/^Example/);
});

it.each([
  ['54 ft', 16.4592],
  ['13,8', 13.8],
  ['13,8 M', 13.8],
  [`45' 6"`, 13.8684],
  ['0.5 NM', 926],
])('reads the length %s', (text, metres) => expect(parseLength(text)).toBeCloseTo(metres, 9));

it.each(['1,200', '12 furlongs', '', 'ft', '1.2.3', '45 ft 13 in'])('does not guess at "%s"', (text) => {
  expect(parseLength(text)).toBeNull();
});

it.each([
  ['UTF-16', Buffer.from(`\ufeff${YAML}`, 'utf16le')],
  ['Latin-1', Buffer.from(YAML, 'latin1')],
  ['a byte-order mark and Windows line ends', `\ufeff${YAML.replaceAll('\n', '\r\n')}`],
])('reads a file saved with %s', (_, content) => {
  expect(load(content)().setup.ship).toMatchObject({ name: 'Señora', draughtAft: expect.closeTo(12.192, 9) });
});

it('names the line, the key and the mend of every problem at once', () => {
  const slips = load(YAML.replace('draught', 'draft').replace('tanker', 'barge').replace('32', '320'));
  expect(slips).toThrow(/c\.yaml:6: ship\.draft: unknown key: did you mean "draught"\?/);
  expect(slips).toThrow(/c\.yaml:3: ship\.type: must be one of: container, tanker/);
  expect(slips).toThrow(/c\.yaml:5: ship\.beam: 320 is not plausible/);
});

it('names the line of broken YAML', () => expect(load('ship:\n\tname: x\n')).toThrow(/c\.yaml:2: not valid YAML/));

it.each([
  [{ ship: { ...SHIP, draught: undefined } }, /ship\.draughtFore: is missing/],
  [{ ship: { ...SHIP, draughtAft: 15 } }, /ship\.draught: stands beside/],
  [{ ship: { ...SHIP, draught: null } }, /ship\.draught: must be a length/],
  [inChannel([reach(0, 900, { section: 'trench' })]), /reaches\[0\]\.width: is missing[\s\S]*outsideDepth: is missing/],
  [inChannel([reach(0, 900, { exposure: 'outer' })]), /conditions\.waveHeight: is missing/],
  [inChannel([reach(0, 900)], { tide: undefined }), /tide: is missing/],
  [{ tide: { harmonics: [{ name: 'M2', amplitude: 1, phase: 0 }] } }, /zeroAboveChartDatum: is missing/],
  [{ sources: [{ name: 'a', tcp: 'ship' }] }, /sources\[0\]\.tcp: must be host:port/],
  [{ sources: [{ name: 'a' }] }, /needs exactly one of serial, tcp, udp and signalk/],
])('refuses a config that would mislead: %#', (config, message) => {
  expect(() => loadConfig(configFile(config))).toThrow(message);
});
