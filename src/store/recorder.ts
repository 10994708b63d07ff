import { randomUUID } from 'node:crypto';
import { RESUMES_WITHIN, timeAway } from '../core/monitor/resume.ts';
import { createReviewer, type Reviewer } from '../core/review/review.ts';
import type { Frame, LoggedInput } from '../core/review/transit/frame.ts';
import { LEAD_IN, newTracker, track } from '../core/review/transit/tracker.ts';
import type { Setup } from '../core/setup/setup.ts';
import { rowWithUid, setupOf, type TransitRow } from './blocks.ts';
import type { Db } from './database.ts';
import { derivedFrom } from './derived.ts';
import { addSeabedParts } from './seabed-parts.ts';
import { appendFrames, closeTransit, type SetupPacker, setupPacker } from './transit-writer.ts';

/** Turns the stream of frames into transits. They wait in memory until a flush succeeds. */
export interface Recorder {
  /** The open transit's id, once it is on disk. */
  readonly transit: number | null;
  /** Closes what an earlier run left open, but goes on with a live transit that was cut short a moment ago. */
  takeOver(db: Db, live: boolean): void;
  /** For the frames that are added from now on. */
  changeSetup(setup: Setup): void;
  add(frame: Frame): void;
  /** How many frames wait. */
  unwritten(): number;
  /** If it throws, nothing is lost. */
  flush(db: Db): void;
  end(): void;
}

interface Job {
  uid: string;
  id: number | null;
  frames: Frame[];
  /** Where the last frame on disk ends. A frame that does not follow on must have a checkpoint. */
  writtenTo: number | null;
  earlierInputs: LoggedInput[];
  /** Null for a transit that an earlier run began. */
  reviewer: Reviewer | null;
  ended: boolean;
  /** How many of the seabed's parts that have been read are stored with it. */
  partsStored: number;
}

/** A flood of sentences shortens what waits rather than fill the memory. */
const MOST_CHARACTERS = 16 * 2 ** 20;
const MOST_UNWRITTEN = 3600;
const MOST_JOBS = 8;
const MOST_EARLIER_INPUTS = 50;

/** Takes off the oldest frames, so that what is left starts with a checkpoint and still reaches back to `since`. */
function trim(frames: Frame[], since: number): Frame[] {
  let characters = 0;
  const start = frames.findLastIndex((frame) => {
    characters += frame.journal.length;
    return frame.checkpoint !== undefined && (frame.from <= since || characters > MOST_CHARACTERS);
  });
  return frames.splice(0, Math.max(0, start));
}

function storable({ frames, writtenTo, earlierInputs }: Job, begun: boolean): Frame[] {
  let end = writtenTo;
  const stored = frames.flatMap((frame): Frame[] => {
    const { checkpoint, ...rest } = frame;
    const follows = frame.from === end;
    if (!follows && checkpoint === undefined) return [];
    end = frame.at;
    return [follows ? rest : frame];
  });
  if (!begun && stored[0] && earlierInputs.length > 0) stored[0] = { ...stored[0], earlierInputs };
  return stored;
}

/** `onClose` is called in the transaction that closes a transit. */
export function createRecorder(first: Setup, onClose?: (db: Db, id: number) => void): Recorder {
  let [setup, packer] = [first, setupPacker(first)];
  const packers = new WeakMap<Frame['snapshot'], SetupPacker>();
  const packedFor: SetupPacker = (frame) => (packers.get(frame.snapshot) ?? packer)(frame);
  const jobs: Job[] = [];
  const leadIn: Frame[] = [];
  let tracker = newTracker();
  let earlierInputs: LoggedInput[] = [];
  let started = false;
  const partsRead = new Map<string, Uint8Array>();
  const current = (): Job | undefined => jobs.find(({ ended }) => !ended);
  const begin = (more: Partial<Job>): void => {
    jobs.push({
      uid: randomUUID(),
      id: null,
      frames: leadIn.splice(0),
      writtenTo: null,
      earlierInputs,
      reviewer: createReviewer(),
      ended: false,
      partsStored: 0,
      ...more,
    });
    if (jobs.length > MOST_JOBS) jobs.shift();
    earlierInputs = [];
  };

  function takeOver(db: Db, live: boolean): void {
    for (const row of db
      .prepare<[], TransitRow>("SELECT * FROM transits WHERE state = 'recording' ORDER BY id DESC")
      .all()) {
      if (jobs.some(({ uid }) => uid === row.uid)) continue;
      const resumes =
        live && !started && !current() && row.mode === 'live' && timeAway(row.written, Date.now()) < RESUMES_WITHIN;
      if (resumes) tracker = newTracker(true);
      begin({ uid: row.uid, id: row.id, frames: [], earlierInputs: [], reviewer: null, ended: !resumes });
    }
  }

  function end(): void {
    for (const job of jobs) job.ended = true;
  }

  function add({ partsRead: read = [], ...frame }: Frame): void {
    for (const hash of read) partsRead.set(hash, setup.seabedParts?.get(hash) as Uint8Array);
    packers.set(frame.snapshot, packer);
    started = true;
    // Joined recordings are separate transits. A live ship is still on the same passage when her clock is set.
    if (frame.leaps && frame.snapshot.mode !== 'live') {
      end();
      tracker = newTracker();
    }
    const change = track(tracker, frame, setup.channel !== null);
    const waiting = current()?.frames;
    if (waiting) {
      waiting.push(frame);
      if (frame.checkpoint !== undefined) trim(waiting, waiting.at(-MOST_UNWRITTEN)?.from ?? Number.NEGATIVE_INFINITY);
    } else {
      const misdated = frame.leaps ? leadIn.splice(0) : [];
      leadIn.push(frame);
      const dropped = change === 'open' || frame.checkpoint !== undefined ? trim(leadIn, frame.at - LEAD_IN) : [];
      earlierInputs = [...earlierInputs, ...[...misdated, ...dropped].flatMap(({ inputs }) => inputs)].slice(
        -MOST_EARLIER_INPUTS,
      );
    }
    if (change === 'open') begin({});
    if (change === 'close') end();
  }

  /** What the monitor remembers of the seabed may come from tiles that it read before the transit, so all go with it. */
  function store(db: Db, { uid, partsStored }: Job, frames: [Frame, ...Frame[]]): number {
    const id = appendFrames(db, uid, frames, packedFor, Date.now());
    if (partsStored < partsRead.size) addSeabedParts(db, id, [...partsRead].slice(partsStored));
    return id;
  }

  function write(db: Db, job: Job): void {
    if (job.id !== null && !rowWithUid(db, job.uid)) {
      // The log has been replaced, and the start of this transit went with it.
      Object.assign(job, { uid: randomUUID(), id: null, writtenTo: null, reviewer: createReviewer(), partsStored: 0 });
    }
    const [first, ...rest] = storable(job, job.id !== null);
    if (first) {
      job.id = db.transaction(() => store(db, job, [first, ...rest])).immediate();
      job.partsStored = partsRead.size;
      job.writtenTo = (rest.at(-1) ?? first).at;
      for (const frame of [first, ...rest]) job.reviewer?.add(frame);
    }
    job.frames = [];
    const { id, reviewer } = job;
    if (!job.ended || id === null) return;
    db.transaction(() => {
      closeTransit(db, id, reviewer && derivedFrom(reviewer, setupOf(db, id)));
      onClose?.(db, id);
    }).immediate();
  }

  return {
    get transit() {
      return current()?.id ?? null;
    },
    takeOver,
    changeSetup(changed) {
      [setup, packer] = [changed, setupPacker(changed)];
    },
    add,
    unwritten: () => jobs.reduce((count, { frames }) => count + frames.length, 0),
    flush(db) {
      for (const job of [...jobs]) {
        write(db, job);
        if (job.ended) jobs.splice(jobs.indexOf(job), 1);
      }
    },
    end,
  };
}
