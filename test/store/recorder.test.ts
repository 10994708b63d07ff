import Database from 'better-sqlite3';
import { expect, it, onTestFinished } from 'vitest';
import { DAY } from '../../src/core/base/units.ts';
import { prepare } from '../../src/core/monitor/world.ts';
import { readJournal } from '../../src/core/review/transit/journal.ts';
import { createPipeline } from '../../src/ingest/pipeline.ts';
import { framesOf, setupOf } from '../../src/store/blocks.ts';
import { openDatabase } from '../../src/store/database.ts';
import { createRecorder } from '../../src/store/recorder.ts';
import { listTransits, reviewOf } from '../../src/store/transits.ts';
import { deleteOld } from '../../src/store/upkeep.ts';
import { bridge, dpt } from '../support/bridge.ts';
import { inChannel, reach, scratch } from '../support/setups.ts';

function record(sail: (ship: ReturnType<typeof bridge>) => void) {
  const ship = bridge(inChannel([reach(0, 9000, { speedLimitKn: 9 })]));
  sail(ship);
  const db = openDatabase(scratch('log.db'), 'create');
  onTestFinished(() => void db.close());
  const recorder = createRecorder(ship.setup);
  for (const frame of ship.frames) recorder.add(frame);
  recorder.end();
  recorder.flush(db);
  return { db, ship, spans: listTransits(db).map(({ start, end }) => [start.slice(11, 19), end.slice(11, 19)]) };
}

it('opens with the ten minutes before she gets under way, and closes after ten at rest', () => {
  const { spans } = record((ship) => {
    ship.steady(1209, 100, 0);
    ship.steady(51, 100, 6);
    ship.steady(900, 100, 0);
  });
  expect(spans).toEqual([['12:10:11', '12:31:00']]);
});

it('does not open outside the channel, and closes after five minutes there', () => {
  expect(record((ship) => ship.steady(100, -3000, 8)).spans).toEqual([]);
  const { spans } = record((ship) => {
    ship.steady(60, 100, 8);
    ship.steady(400, -3000, 8);
  });
  expect(spans).toEqual([['12:00:01', '12:06:00']]);
});

it('starts by hand at the berth, waits, and stays stopped when stopped under way', () => {
  const { spans } = record((ship) => {
    ship.input({ kind: 'start-transit' });
    ship.steady(900, 100, 0);
    ship.steady(59, 100, 8);
    ship.input({ kind: 'stop-transit' });
    ship.steady(200, 100, 8);
  });
  expect(spans).toEqual([['12:00:01', '12:16:00']]);
});

it('holds enough to compute every second again', () => {
  const { db, ship } = record((ship) => {
    ship.sail(30, 100, 0, () => [dpt(3)]);
    ship.sail(700, 100, 0);
    const reached = ship.sail(20, 100, 11, () => [dpt(2)]);
    ship.input({ kind: 'acknowledge', id: 'overspeed' });
    ship.sail(20, reached, 7, () => [dpt(2)]);
  });
  const stored = [...framesOf(db, 1)];
  const again = [];
  const events = { frame: ({ snapshot, alerts }) => again.push({ snapshot, alerts }) };
  const pipeline = createPipeline(prepare(setupOf(db, 1), 'live'), events, {
    record: false,
    checkpoint: stored[0].checkpoint,
  });
  for (const frame of stored) for (const entry of readJournal(frame.journal, frame.from)) pipeline.push(entry);
  expect(again).toEqual(ship.frames.slice(-stored.length).map(({ snapshot, alerts }) => ({ snapshot, alerts })));
  expect(stored[0].snapshot.alerts).toMatchObject([{ id: 'sensor-lost' }]);
  expect(listTransits(db)[0]).toMatchObject({ samples: 640, shipName: 'Test Star' });
});

it('leaves another program’s database alone', () => {
  const path = scratch('other.db');
  new Database(path).exec('CREATE TABLE notes (text)').close();
  expect(() => openDatabase(path, 'create')).toThrow(/another program's database/);
});

it('deletes only what is older than the retention, counted from the transit before the newest', () => {
  const { db } = record((ship) => {
    for (const days of [0, 10, 5, 9000]) {
      ship.wait(days * DAY);
      ship.steady(30, 100, 8);
      ship.input({ kind: 'stop-transit' });
      ship.steady(70, 100, 0);
    }
  });
  expect([deleteOld(db, 20), deleteOld(db, 12), listTransits(db).map(({ id }) => id)]).toEqual([0, 1, [2, 3, 4]]);
});

it('leaves out of the lead-in what was dated by a wrong clock', () => {
  const { spans } = record((ship) => {
    ship.run(20);
    ship.steady(20, 100, 0);
    ship.steady(20, 100, 8);
  });
  expect(spans).toEqual([['12:00:22', '12:01:00']]);
});

it('carries a note that was made long before into the next transit', () => {
  const { db } = record((ship) => {
    ship.input({ kind: 'note', text: 'Pilot aboard' });
    ship.steady(900, 100, 0);
    ship.steady(5, 100, 8);
  });
  expect(reviewOf(db, 1).inputs).toMatchObject([{ input: { text: 'Pilot aboard' } }]);
});
