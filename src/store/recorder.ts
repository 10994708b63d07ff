import type { Setup } from '../core/setup/setup.ts';
import type { Frame } from '../core/transit/frame.ts';
import { LEAD_IN, newTracker, track } from '../core/transit/tracker.ts';
import type { Db } from './database.ts';
import { closeAbandoned, openTransit, type TransitWriter } from './transit-writer.ts';

export interface Recorder {
  /** The open transit's id. */
  readonly transit: number | null;
  add(frame: Frame): void;
  close(): void;
}

/** A flood of sentences shortens the lead-in rather than fill the memory. */
const LEAD_IN_CHARACTERS = 16 * 2 ** 20;

/** Drops the oldest frames, so that what is left starts with a checkpoint and still spans the lead-in. */
function trimLeadIn(frames: Frame[], now: number): void {
  let characters = 0;
  const start = frames.findLastIndex((frame) => {
    characters += frame.journal.length;
    return frame.checkpoint !== undefined && (frame.from <= now - LEAD_IN || characters > LEAD_IN_CHARACTERS);
  });
  frames.splice(0, Math.max(0, start));
}

/** Turns the stream of frames into transits. */
export function createRecorder(db: Db, setup: Setup, eachSecond: boolean): Recorder {
  closeAbandoned(db);
  const tracker = newTracker();
  const waiting: Frame[] = [];
  let writer: TransitWriter | null = null;

  function close(): void {
    writer?.close();
    writer = null;
  }

  function add(frame: Frame): void {
    track(tracker, frame, setup.channel !== null);
    if (writer || waiting.length > 0 || frame.checkpoint !== undefined) waiting.push(frame);
    if (!writer) trimLeadIn(waiting, frame.at);
    if (!writer && tracker.open && waiting[0]) writer = openTransit(db, setup, waiting[0], eachSecond);
    writer?.append(waiting.splice(0));
    if (!tracker.open) close();
  }

  return {
    get transit() {
      return writer?.id ?? null;
    },
    add,
    close,
  };
}
