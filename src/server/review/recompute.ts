import type { Monitor } from '../../core/monitor/monitor.ts';
import { prepare } from '../../core/monitor/world.ts';
import type { Frame } from '../../core/review/transit/frame.ts';
import { readJournal } from '../../core/review/transit/journal.ts';
import type { Setup } from '../../core/setup/setup.ts';
import { createPipeline, type Pipeline } from '../../ingest/pipeline.ts';
import { packedSetup, rowOf } from '../../store/blocks.ts';
import type { Db } from '../../store/database.ts';
import { unpack } from '../../store/packing.ts';
import { seabedPartsOf } from '../../store/seabed-parts.ts';

/** Computes a transit's frames again, one after the other, from their raw sentences and inputs. */
export interface Recomputer {
  compute(db: Db, setup: string, frame: Frame, skipsLookAhead?: boolean): Frame | null;
  /** As it is after the last frame. */
  monitor(): Monitor | undefined;
}

export function createRecomputer(log: Db, id: number): Recomputer {
  const [{ mode }, seabedParts] = [rowOf(log, id), seabedPartsOf(log, id)];
  let running = null as { setup: string; pipeline: Pipeline } | null;
  let made = null as Frame | null;
  const events = {
    frame(computed: Frame): void {
      made = computed;
    },
  };
  return {
    compute(db, setup, frame, skipsLookAhead = false) {
      if (!running || frame.checkpoint !== undefined || running.setup !== setup) {
        const world = prepare({ ...unpack<Setup>(packedSetup(db, setup) ?? Buffer.alloc(0)), seabedParts }, mode);
        const checkpoint: string | undefined = frame.checkpoint ?? running?.pipeline.checkpoint();
        running = { setup, pipeline: createPipeline(world, events, { record: false, checkpoint }) };
      }
      running.pipeline.monitor.world.skipsLookAhead = skipsLookAhead;
      for (const entry of readJournal(frame.journal, frame.from)) running.pipeline.push(entry);
      return made;
    },
    monitor: () => running?.pipeline.monitor,
  };
}
