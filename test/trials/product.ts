import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { prepare } from '../../src/core/monitor/world.ts';
import { planPassage } from '../../src/core/plan/plan.ts';
import { planningFor } from '../../src/core/plan/planning.ts';
import { planRequestSchema } from '../../src/core/plan/request.ts';
import { loadConfig } from '../../src/ingest/config/load.ts';
import { createPipeline } from '../../src/ingest/pipeline.ts';

/** The only file of the trials that touches the product: a config and sentences go in, and snapshots come out. */

function setupOf(config: object) {
  const folder = mkdtempSync(join(tmpdir(), 'keelwatch-trial-'));
  try {
    writeFileSync(join(folder, 'config.yaml'), JSON.stringify(config));
    return { ...loadConfig(join(folder, 'config.yaml')).setup, sources: ['bridge', 'plug'] };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function productFor(config: object) {
  const setup = setupOf(config);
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
