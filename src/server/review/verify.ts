import { messageOf } from '../../core/base/input-error.ts';
import { VERSION } from '../../core/base/version.ts';
import { prepare } from '../../core/monitor/world.ts';
import { createReviewer } from '../../core/review/review.ts';
import type { Verification } from '../../core/review/schemas.ts';
import type { Frame } from '../../core/review/transit/frame.ts';
import { readJournal } from '../../core/review/transit/journal.ts';
import { summarise } from '../../core/review/transit/summary.ts';
import type { Summary } from '../../core/review/transit/summary-schema.ts';
import type { Setup } from '../../core/setup/setup.ts';
import { createPipeline, type Pipeline } from '../../ingest/pipeline.ts';
import { blocksOf, chainStart, framesIn, linkOf, packedSetup, rowOf, setupOf } from '../../store/blocks.ts';
import type { Db } from '../../store/database.ts';
import { derivedFrom, numbersIn, storedDerived } from '../../store/derived.ts';
import { sha256, unpack } from '../../store/packing.ts';

/** Processors differ in the last bit of a sine, which can tip a rounding or a search by one step. */
const TOLERANCE = 0.0051;

/** The first place where they differ. What a later version has added to a group is no difference. */
function differenceOf(stored: unknown, computed: unknown, path: string): string | null {
  if (typeof stored === 'object' && stored !== null && typeof computed === 'object' && computed !== null) {
    for (const key of Array.isArray(stored) ? ['length', ...Object.keys(stored)] : Object.keys(stored)) {
      const [ours, theirs] = [stored, computed].map((each) => (each as Record<string, unknown>)[key]);
      const found = ours === theirs ? null : differenceOf(ours, theirs, path ? `${path}.${key}` : key);
      if (found) return found;
    }
    return null;
  }
  const tolerance = /(lat|long)itude$/.test(path) ? 1e-8 : path.endsWith('Kn') ? TOLERANCE : TOLERANCE / 5;
  const close = typeof stored === 'number' && typeof computed === 'number' && Math.abs(stored - computed) <= tolerance;
  return close || Object.is(stored, computed)
    ? null
    : `${path} is stored as ${JSON.stringify(stored)}, but comes out as ${JSON.stringify(computed)}`;
}

function checkChain(db: Db, id: number): string | null {
  const row = rowOf(db, id);
  let [link, reached] = [chainStart(row), row.head === chainStart(row)];
  const sound = new Set<string>();
  for (const block of blocksOf(db, id)) {
    link = linkOf(link, block);
    if (link !== block.hash) return `the hash chain breaks in the block that starts at sample ${block.first}`;
    if (!sound.has(block.setup) && sha256(packedSetup(db, block.setup) ?? '') !== block.setup)
      return `the setup of sample ${block.first} was changed`;
    sound.add(block.setup);
    reached ||= link === row.head;
  }
  return (row.state === 'recording' ? reached : link === row.head)
    ? null
    : 'the hash chain does not end at its head: blocks are missing or were added';
}

/** Gives the first difference, with the version that wrote it. */
function recompute(db: Db, id: number): { difference: string; version: string } | null {
  const row = rowOf(db, id);
  const reviewer = createReviewer();
  let summary: Summary | null = null;
  let running = null as { setup: string; pipeline: Pipeline } | null;
  let made = null as Frame | null;
  let version = VERSION;
  for (const block of blocksOf(db, id)) {
    version = block.version;
    try {
      for (const frame of framesIn(block)) {
        if (!running || frame.checkpoint !== undefined || running.setup !== block.setup) {
          const world = prepare(unpack<Setup>(packedSetup(db, block.setup) ?? Buffer.alloc(0)), row.mode);
          const checkpoint: string | undefined = frame.checkpoint ?? running?.pipeline.checkpoint();
          running = {
            setup: block.setup,
            pipeline: createPipeline(
              world,
              {
                frame: (computed) => {
                  made = computed;
                },
              },
              { record: false, checkpoint },
            ),
          };
        }
        for (const entry of readJournal(frame.journal, frame.from)) running.pipeline.push(entry);
        const { snapshot, alerts, inputs, stints, leftOut } = frame;
        const found = differenceOf(
          { ...snapshot, events: { alerts, inputs, stints, leftOut } },
          made && { ...made.snapshot, events: made },
          '',
        );
        if (found) return { difference: `sample ${summary?.samples ?? 0} at ${snapshot.time}: ${found}`, version };
        summary = summarise(summary, frame);
        reviewer.add(frame);
      }
    } catch (error) {
      return { difference: `sample ${summary?.samples ?? 0} cannot be computed again: ${messageOf(error)}`, version };
    }
  }
  const stored = storedDerived(db, id);
  const opened = ({ review, passages, channel, leftOut }: NonNullable<typeof stored>): object => ({
    channel,
    leftOut,
    review: unpack(review),
    passages: Array.from(numbersIn(passages)),
  });
  const difference =
    differenceOf(JSON.parse(row.summary), summary, 'summary') ??
    (stored
      ? differenceOf(opened(stored), opened(derivedFrom(reviewer, setupOf(db, id))), 'statistics')
      : row.state === 'recording'
        ? null
        : 'its statistics are missing');
  return difference ? { difference, version: stored?.version ?? version } : null;
}

/** Checks a transit's hash chain, and computes it again from its raw sentences and inputs. */
export function verifyTransit(db: Db, id: number): Verification {
  return db.transaction((): Verification => {
    const { head } = rowOf(db, id);
    try {
      const broken = checkChain(db, id);
      const found = broken ? { difference: broken, version: VERSION } : recompute(db, id);
      if (!found) return { id, result: 'ok', difference: null, head };
      if (found.version === VERSION) return { id, result: 'damaged', difference: found.difference, head };
      return {
        id,
        result: 'changed-by-version',
        difference: `recorded by ${found.version}, checked by ${VERSION}: ${found.difference}`,
        head,
      };
    } catch (error) {
      return { id, result: 'damaged', difference: `it cannot be read: ${messageOf(error)}`, head };
    }
  })();
}
