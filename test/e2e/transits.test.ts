import { copyFileSync, readFileSync, statSync } from 'node:fs';
import Database from 'better-sqlite3';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blockOf, chainStart, framesIn } from '../../src/store/blocks.ts';
import { bundleOf, importBundle, readBundle } from '../../src/store/bundle.ts';
import { openDatabase, withDatabase } from '../../src/store/database.ts';
import { pack } from '../../src/store/packing.ts';
import { createRecorder } from '../../src/store/recorder.ts';
import { listTransits } from '../../src/store/transits.ts';
import { bridge } from '../support/bridge.ts';
import { json, jsonLines, keelwatch } from '../support/cli.ts';
import { describeField, fieldPath } from '../support/field-data.ts';
import { damaged, FUZZ, readOrRefused } from '../support/fuzz.ts';
import { configFile, fileWith, inChannel, reach, SHIP, scratch } from '../support/setups.ts';
import { PORT, simulatedLog } from '../support/simulated.ts';

const NAME = '=cmd|<script>"Ñ",1';
const CONFIG = { ...PORT, ship: { ...SHIP, name: NAME } };
const unit = simulatedLog([1], CONFIG);

async function exported(format: string, db = unit) {
  const out = scratch(`transit.${format}`);
  expect(await keelwatch('transits', 'export', '1', '--db', db, '--format', format, '--out', out)).toMatchObject({
    code: 0,
  });
  return { out, text: readFileSync(out, 'utf8') };
}

it('round-trips a bundle exactly, and takes it in once', async () => {
  const { out, text } = await exported('bundle');
  const shore = scratch('shore.db');
  expect((await json('transits', 'import', out, out, '--db', shore)).map(({ outcome }) => outcome)).toEqual([
    'imported',
    'duplicate',
  ]);
  expect((await exported('bundle', shore)).text).toBe(text);
  expect(await json('transits', 'list', '--db', shore)).toEqual(await json('transits', 'list', '--db', unit));
  expect(await json('transits', 'verify', '--db', shore)).toMatchObject([{ result: 'ok' }]);
  expect(await json('validate', '--db', shore, '--simulated')).toEqual(
    await json('validate', '--db', unit, '--simulated'),
  );
});

it('refuses a damaged, cut, relabelled or newer bundle whole', async () => {
  const { text } = await exported('bundle');
  const shore = scratch('shore.db');
  const at = text.length >> 1;
  const files = [
    text.slice(0, at) + (text[at] === 'A' ? 'B' : 'A') + text.slice(at + 1),
    text.slice(0, at),
    text.replace('simulation', 'live'),
    text.replace('Bundle":1', 'Bundle":3'),
  ];
  const { code, stderr } = await keelwatch(
    'transits',
    'import',
    ...files.map((each) => fileWith('b', each)),
    '--db',
    shore,
  );
  expect([code, stderr]).toEqual([
    2,
    expect.stringMatching(/damaged at line.*\n.*end is missing.*\n.*damaged.*\n.*newer format 3/),
  ]);
  expect(await json('transits', 'list', '--db', shore)).toEqual([]);
});

describe('a short live transit', () => {
  const ship = bridge(inChannel([reach(0, 9000)]));
  ship.steady(80, 100, 8);
  const db = openDatabase(scratch('live.db'), 'create');
  const recorder = createRecorder(ship.setup);
  const bundleAfter = (frames, end = false) => {
    frames.forEach(recorder.add);
    if (end) recorder.end();
    recorder.flush(db);
    return [...bundleOf(db, 1)].join('');
  };
  const [early, whole] = [bundleAfter(ship.frames.slice(0, 70)), bundleAfter(ship.frames.slice(70), true)];
  db.close();

  it('is completed ashore by a later export', () => {
    withDatabase(scratch('shore.db'), 'create', (shore) => {
      const outcomes = [early, early, whole, early, whole].map(
        (text) => importBundle(shore, readBundle(text, 'b'), 'b').outcome,
      );
      expect(outcomes).toEqual(['imported', 'duplicate', 'extended', 'duplicate', 'duplicate']);
      expect(listTransits(shore)).toMatchObject([{ samples: 80, open: false }]);
    });
  });

  it('is read as it was or refused, however its bundle is damaged', () => {
    const { head } = readBundle(whole, 'b');
    fc.assert(
      fc.property(
        damaged([whole]),
        (text) => void expect(readOrRefused(() => readBundle(text, 'b').head) ?? head).toBe(head),
      ),
      FUZZ,
    );
  }, 0);
});

describe('verify', () => {
  /** Changes the clearance of sample 400. With `version` the chain is made anew, as that version would have written it. */
  function tampered(version?: string) {
    const path = scratch('tampered.db');
    copyFileSync(unit, path);
    const db = new Database(path);
    let head = chainStart(db.prepare('SELECT * FROM transits').get());
    for (const block of db.prepare('SELECT * FROM blocks ORDER BY first').all()) {
      const frames = framesIn(block);
      if (frames[400 - block.first]) frames[400 - block.first].snapshot.clearance.predicted += 0.01;
      const made = version
        ? blockOf(
            head,
            frames.map((frame) => ({ ...block, sample: block.first, version, frame: JSON.stringify(frame) })),
          )
        : { ...block, data: pack(JSON.stringify(frames)) };
      db.prepare('UPDATE blocks SET data = @data, hash = @hash, version = @version WHERE first = @first').run(made);
      head = made.hash;
    }
    db.prepare('UPDATE transits SET head = ?').run(head);
    db.close();
    return path;
  }
  const verified = (path: string) => keelwatch('transits', 'verify', '--db', path);

  it('catches one changed sample by the chain, and by computing it again', async () => {
    expect(await verified(tampered())).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/damaged: the hash chain breaks .* sample 360/),
    });
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect(await verified(tampered(version))).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/damaged: sample 400 .*clearance\.predicted is stored as/),
    });
  });

  it('tells another version’s result from damage', async () => {
    expect(await verified(tampered('0.0.1'))).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/changed-by-version: recorded by 0\.0\.1.*sample 400/),
    });
  });

  it('catches a changed summary', async () => {
    const path = scratch('summary.db');
    copyFileSync(unit, path);
    new Database(path).exec("UPDATE transits SET summary = json_set(summary, '$.minClearance', 9)").close();
    expect(await verified(path)).toMatchObject({ code: 1, stdout: expect.stringContaining('summary.minClearance') });
  });
});

it('keeps a ship’s name as text and marks the simulation in every export', async () => {
  const rows = parse((await exported('csv')).text, { columns: true, bom: true });
  expect(rows).toHaveLength((await json('transits', 'list', '--db', unit))[0].samples);
  expect(rows[0]).toMatchObject({ ship: `'${NAME}`, mode: 'simulation', draught: '14' });
  const { text: report } = await exported('html');
  expect(report).toMatch(/&#60;script&#62;[\s\S]*SIMULATED/);
  expect(report).not.toMatch(/<script|https?:/);
  const [track] = JSON.parse((await exported('geojson')).text).features;
  expect([track.geometry.coordinates[0][0], track.properties.simulated]).toEqual([10, true]);
  const again = await keelwatch('replay', (await exported('nmea')).out, '--config', configFile(CONFIG), '--json');
  expect(jsonLines(again.stdout)[400]).toMatchObject({
    mode: 'simulation',
    clearance: { predicted: Number(rows[400].predictedClearance) },
  });
});

it('never exports over its own log, and names a transit that is not there', async () => {
  const flags = ['--db', unit, '--format', 'csv', '--out'];
  expect(await keelwatch('transits', 'export', '1', ...flags, unit)).toMatchObject({ code: 2 });
  expect(await keelwatch('transits', 'export', '9', ...flags, scratch('x'))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no transit 9'),
  });
});

it('validates measurements from a table', async () => {
  // X is 0.2558 m at 10 kn in 17 m.
  const csv = fileWith(
    'm.csv',
    'Eslora;Manga;Calado;CB;Profundidad;Velocidad (kn);Proa (cm);Popa (cm)\n300;48;14;0,66;17;10;51,16;40',
  );
  const { fittedCoefficient, formulas } = await json('validate', '--csv', csv);
  expect(fittedCoefficient.value).toBeCloseTo(2, 2);
  expect(formulas.find(({ id }) => id === 'icorels').bias).toBeCloseTo(0.6139 - 0.5116, 3);
});

describeField('real data', () => {
  it('gives no number for Sikuliaq, which has no RTK, and stores an hour at her rate in under 4 MB', async () => {
    const db = scratch('sikuliaq.db');
    const track = reach(0, 1, {
      line: [
        [48.2005, -123.1234],
        [48.2, -123.0953],
      ],
      depth: 85,
      design: { speedKn: 10, squat: 0.3 },
    });
    const config = configFile(
      inChannel([track], { ship: { name: 'Sikuliaq', type: 'passenger', length: 76, beam: 16, draught: 6.2 } }),
    );
    await keelwatch('replay', fieldPath('nmea', 'sikuliaq-merged.log'), '--config', config, '--db', db);
    expect(await json('validate', '--db', db)).toMatchObject({
      samples: 0,
      fittedCoefficient: { value: null },
      reaches: [{ verdict: 'insufficient-data', maxMeasuredSquat: null }],
    });
    expect(await json('transits', 'verify', '--db', db)).toMatchObject([{ result: 'ok' }]);
    expect((statSync(db).size / (await json('transits', 'list', '--db', db))[0].samples) * 3600).toBeLessThan(4e6);
  });

  it('takes the towing-tank runs', async () => {
    expect(await json('validate', '--csv', fieldPath('squat', 'tank-8000teu.csv'))).toMatchObject({
      samples: 15,
      basis: 'bow-and-stern',
    });
  });
});
