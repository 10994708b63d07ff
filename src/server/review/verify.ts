import { messageOf } from '../../core/base/input-error.ts';
import { VERSION } from '../../core/base/version.ts';
import { createReviewer } from '../../core/review/review.ts';
import type { Verification } from '../../core/review/schemas.ts';
import type { Frame } from '../../core/review/transit/frame.ts';
import { summarise } from '../../core/review/transit/summary.ts';
import type { Summary } from '../../core/review/transit/summary-schema.ts';
import { blocksOf, chainStart, framesIn, linkOf, packedSetup, rowOf, setupOf } from '../../store/blocks.ts';
import type { Db } from '../../store/database.ts';
import { derivedFrom, numbersIn, storedDerived } from '../../store/derived.ts';
import { sha256, unpack } from '../../store/packing.ts';
import { seabedPartsOf } from '../../store/seabed-parts.ts';
import { checkSignature } from '../../store/signatures.ts';
import { createRecomputer } from './recompute.ts';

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
  const changed = [...seabedPartsOf(db, id)].find(([hash, data]) => sha256(data) !== hash);
  if (changed) return `the seabed's part ${changed[0].slice(0, 12)} was changed`;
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

type Difference = { difference: string; version: string };

function differenceInFrame({ snapshot, alerts, inputs, stints, leftOut }: Frame, made: Frame | null): string | null {
  return differenceOf(
    { ...snapshot, events: { alerts, inputs, stints, leftOut } },
    made && { ...made.snapshot, events: made },
    '',
  );
}

/**
 * Gives the first difference, with the version that wrote it. One in an earlier release's part of a transit does not
 * excuse the part that this release went on to record.
 */
function recompute(db: Db, id: number): Difference | null {
  const reviewer = createReviewer();
  const recomputer = createRecomputer(db, id);
  let summary: Summary | null = null;
  let older: Difference | null = null;
  let version = VERSION;
  for (const block of blocksOf(db, id)) {
    version = block.version;
    if (older && version !== VERSION) continue;
    let sample = block.first;
    let found: string | null = null;
    try {
      for (const frame of framesIn(block)) {
        found = differenceInFrame(frame, recomputer.compute(db, block.setup, frame));
        if (found) {
          found = `sample ${sample} at ${frame.snapshot.time}: ${found}`;
          break;
        }
        summary = summarise(summary, frame);
        reviewer.add(frame);
        sample++;
      }
    } catch (error) {
      found = `sample ${sample} cannot be computed again: ${messageOf(error)}`;
    }
    if (found && version === VERSION) return { difference: found, version };
    if (found) older = { difference: found, version };
  }
  return older ?? derivedDifference(db, id, { summary, reviewer, version });
}

function derivedDifference(
  db: Db,
  id: number,
  {
    summary,
    reviewer,
    version,
  }: { summary: Summary | null; reviewer: ReturnType<typeof createReviewer>; version: string },
): Difference | null {
  const row = rowOf(db, id);
  const stored = storedDerived(db, id);
  const opened = ({ review, passages, channel, leftOut, shortfalls }: NonNullable<typeof stored>): object => ({
    shortfalls: JSON.parse(shortfalls ?? 'null'),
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
    const [{ head }, signed] = [rowOf(db, id), checkSignature(db, id)];
    const verdict = (result: Verification['result'], difference: string | null): Verification => ({
      id,
      result,
      difference,
      head,
      ...signed,
      signedBy: result === 'damaged' ? null : signed.signedBy,
    });
    try {
      const broken = checkChain(db, id) ?? (signed.signature === 'invalid' ? 'it is not what its unit signed' : null);
      const found = broken ? { difference: broken, version: VERSION } : recompute(db, id);
      if (!found) return verdict('ok', null);
      if (found.version === VERSION) return verdict('damaged', found.difference);
      return verdict('changed-by-version', `recorded by ${found.version}, checked by ${VERSION}: ${found.difference}`);
    } catch (error) {
      return verdict('damaged', `it cannot be read: ${messageOf(error)}`);
    }
  })();
}
