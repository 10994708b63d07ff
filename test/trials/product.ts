import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { prepare } from '../../src/core/monitor/world.ts';
import { planPassage } from '../../src/core/plan/plan.ts';
import { planningFor } from '../../src/core/plan/planning.ts';
import { planRequestSchema } from '../../src/core/plan/request.ts';
import { loadConfig } from '../../src/ingest/config/load.ts';
import { createPipeline } from '../../src/ingest/pipeline.ts';
import { buildSeabed } from '../../src/ingest/seabed/build.ts';
import { seabedBytes } from '../../src/ingest/seabed/file.ts';
import { addNode, newBatch } from '../../src/ingest/seabed/source.ts';

/** The only file of the trials that touches the product: a config, a survey and sentences go in, and snapshots come out. */

function* batchesOf({ cell, soundings }) {
  const batch = newBatch([cell / 2, cell / 2]);
  for (const [x, y, depth] of soundings()) {
    if (!addNode(batch, x, y, depth, Number.NaN)) continue;
    yield batch;
    batch.count = 0;
  }
  yield batch;
}

/** Through the importer, as files on the trials' own map would go. */
async function seabedOf({ surveys, map }) {
  const stated = {
    kind: 'survey',
    format: 'trial',
    crs: 'trial',
    unit: 1,
    positive: 'down',
    datum: { name: 'LAT', isChart: true },
  };
  const files = surveys.map((survey) => ({
    ...{
      ...stated,
      path: `${survey.cell} m`,
      date: null,
      anchor: [0, 0],
      size: null,
      spacing: [survey.cell, survey.cell],
    },
    batches: () => batchesOf(survey),
  }));
  const project = async (points) => points.map(([x, y]) => map.place(x, y).reverse());
  return Buffer.concat([
    ...seabedBytes(await buildSeabed(files, { simulated: true }, { projectionOf: () => project })),
  ]);
}

function setupOf(config: object, seabed) {
  const folder = mkdtempSync(join(tmpdir(), 'keelwatch-trial-'));
  try {
    if (seabed) writeFileSync(join(folder, 'port.seabed'), seabed);
    writeFileSync(join(folder, 'config.yaml'), JSON.stringify(config));
    return { ...loadConfig(join(folder, 'config.yaml')).setup, sources: ['bridge', 'plug'] };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function productFor(config: object, surveyed) {
  const setup = setupOf(config, surveyed && (await seabedOf(surveyed)));
  return {
    plan: (request: object) => planPassage(planningFor(setup), planRequestSchema.parse(request)),
    /** Gives a function that takes one second's lines, and gives its snapshot. */
    monitor(start: number) {
      let snapshot = null;
      const frame = (ended) => {
        snapshot = ended.snapshot;
      };
      const pipeline = createPipeline(prepare(setup, 'replay'), { frame }, { record: false });
      pipeline.push({ at: 0, kind: 'clock', wall: start });
      return (second: number, lines) => {
        for (const [source, text] of lines) pipeline.push({ at: second * 1000 + 100, kind: 'line', source, text });
        pipeline.push({ at: second * 1000 + 120, kind: 'tick' });
        return snapshot;
      };
    },
  };
}
