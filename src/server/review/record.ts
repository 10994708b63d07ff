import type { World } from '../../core/monitor/world.ts';
import type { LogLine } from '../../ingest/logs/read-logs.ts';
import { createPipeline } from '../../ingest/pipeline.ts';
import { entriesOf } from '../../ingest/timed-lines.ts';
import type { Db } from '../../store/database.ts';
import { createRecorder } from '../../store/recorder.ts';
import { BLOCK_FRAMES } from '../../store/transit-writer.ts';

/** Runs simulated lines through a monitor of their own, into the log. */
export function recordLines(db: Db, world: World, lines: Iterable<LogLine>): void {
  const recorder = createRecorder(world.setup);
  const pipeline = createPipeline(world, { frame: recorder.add }, { record: true });
  for (const entry of entriesOf(lines)) {
    pipeline.push(entry);
    if (entry.kind === 'tick' && recorder.unwritten() >= 10 * BLOCK_FRAMES) recorder.flush(db);
  }
  recorder.end();
  recorder.flush(db);
}
