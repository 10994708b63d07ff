import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { loadConfig } from '../../src/ingest/config/load.ts';

export const SHIP = {
  name: 'Test Star',
  type: 'container',
  length: 300,
  beam: 48,
  draught: 14,
  blockCoefficient: 0.66,
  antennaFromBow: 150,
};

export const BULKER = {
  name: 'Ore',
  type: 'bulk',
  length: 280,
  beam: 45,
  draught: 17.5,
  blockCoefficient: 0.85,
  gm: 5,
  antennaFromBow: 140,
};

/** At the equator a degree of latitude is 110,574.3 m and one of longitude 111,319.5 m. */
export const north = (metres: number) => metres / 110_574.3;
export const east = (metres: number) => 10 + metres / 111_319.5;

/** A reach that runs due north along 10° E, between two distances from the equator. */
export function reach(from: number, to: number, more = {}) {
  const line = [from, to].map((metres) => [north(metres), east(0)]);
  return { name: `R${from}`, line, depth: 16, section: 'open', bottom: 'sand', exposure: 'inner', ...more };
}

export const TRENCH = { section: 'trench', width: 244, bankSlope: 4, outsideDepth: 9 };

/** North into a heavy sea for 5 km, then east across it. */
export const BEND_TO_BEAM_SEA = reach(0, 5000, {
  line: [
    [north(0), east(0)],
    [north(5000), east(0)],
    [north(5000), east(3000)],
  ],
  depth: 15.2,
  exposure: 'outer',
  waveHeight: 3.5,
  waveFromDeg: 0,
});

/** Z2 is 0.8 m for this ship in this sea, so 0.28 m more once it is over 30° off her bow. */
export function inSeaFrom(waveFromDeg: number, reaches: object[]) {
  return inChannel(reaches, {
    ship: { ...SHIP, length: 200, beam: 32, antennaFromBow: 100 },
    conditions: { currentKn: 0, waveHeight: 3.5, waveFromDeg },
    rules: { method: 'nc-53-176' },
  });
}

/** A bar, and then deep water that bends 30° to the east. */
export const BAR_AND_BEND = [
  reach(0, 3000, { exposure: 'outer', design: { speedKn: 10, tide: 1 } }),
  reach(3000, 5000, {
    depth: 19,
    line: [
      [north(3000), east(0)],
      [north(4732), east(1000)],
    ],
  }),
];

/** The test ship in these reaches, with a metre of tide and no current. */
export function inChannel(reaches: object[], more = {}) {
  return {
    ship: SHIP,
    channel: { name: 'Test', reaches },
    tide: { constant: 1 },
    conditions: { currentKn: 0 },
    ...more,
  };
}

const root = mkdtempSync(join(process.env.KEELWATCH_TEST_FOLDER, 'worker-'));
let files = 0;

export const scratch = (name: string) => join(root, `${files++}-${name}`);

export function fileWith(name: string, content: string | Uint8Array) {
  const path = scratch(name);
  writeFileSync(path, content);
  return path;
}

export const configFile = (config: object) => fileWith('config.yaml', stringify(config));

export function setupFrom(config: object, sources = ['first', 'second']) {
  return { ...loadConfig(configFile(config)).setup, sources };
}
