import { expect, it } from 'vitest';
import { prepare } from '../../src/core/monitor/world.ts';
import { loadConfig } from '../../src/ingest/config/load.ts';
import { createPipeline } from '../../src/ingest/pipeline.ts';
import { demoLines, withDemoSwell } from '../../src/ingest/simulator/demo.ts';
import { withDemoSeabed } from '../../src/ingest/simulator/demo-seabed.ts';
import { entriesOf } from '../../src/ingest/timed-lines.ts';

it('the demo is under way at once, and within two minutes goes too fast, is warned and recovers', async () => {
  const setup = await withDemoSeabed({
    ...withDemoSwell(loadConfig('config/charleston.yaml').setup),
    sources: ['simulator'],
  });
  const world = prepare(setup, 'simulation');
  const frames = [];
  const results = new Set();
  const events = { frame: (frame) => frames.push(frame), line: (_source, _text, result) => results.add(result) };
  const pipeline = createPipeline(world, events, { record: false });
  for (const entry of entriesOf(demoLines(world))) {
    pipeline.push(entry);
    if (frames.length === 3400) break;
  }
  const statuses = frames.map(({ snapshot }) => snapshot.status);
  expect(results).toEqual(new Set(['decoded']));
  expect(frames[0].snapshot).toMatchObject({ mode: 'simulation', status: 'safe', reach: 'Fort Sumter Range' });
  expect(frames[0].snapshot.speed.usedKn).toBeGreaterThan(8);
  expect(frames.slice(0, 120).flatMap(({ alerts }) => alerts.map(({ id }) => id))).toContain('overspeed');
  expect(statuses.slice(119, 600)).toEqual(Array(481).fill('safe'));
  expect(Math.min(...frames.slice(0, 600).map(({ snapshot }) => snapshot.track.crossTrack))).toBeLessThan(-25);
  expect(statuses.slice(115).filter((status) => status !== 'safe' && status !== 'caution')).toEqual([]);
  expect(frames.at(-1).snapshot.reach).toBe('Hog Island Reach');
}, 120_000);
