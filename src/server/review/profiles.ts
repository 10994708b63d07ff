import { type Profile, profileOf } from '../../core/monitor/snapshot/profile.ts';
import { PLAYBACK_STEP } from '../../core/monitor/snapshot/trend.ts';
import { blocksOf, framesIn, rowOf } from '../../store/blocks.ts';
import type { Db } from '../../store/database.ts';
import { pack, unpack } from '../../store/packing.ts';
import { createRecomputer, type Recomputer } from './recompute.ts';

/** The look-ahead is not stored, so for a playback it is computed again. What has been found of the last transit is kept. */

interface Playing {
  key: string;
  recomputer: Recomputer;
  next: number;
  /** By sample. */
  profiles: Map<number, Buffer>;
}

let kept: Playing | null = null;

function playOn(db: Db, id: number, playing: Playing, wanted: readonly number[]): void {
  const last = wanted.at(-1) ?? -1;
  for (const block of blocksOf(db, id, playing.next)) {
    if (block.first > last) break;
    for (const frame of framesIn(block).slice(playing.next - block.first, last + 1 - block.first)) {
      const sample = playing.next++;
      playing.recomputer.compute(db, block.setup, frame, !wanted.includes(sample));
      const monitor = wanted.includes(sample) && playing.recomputer.monitor();
      if (monitor)
        playing.profiles.set(sample, pack(JSON.stringify(profileOf(monitor.world.setup.channel, monitor.view()))));
    }
  }
}

/** One for every `PLAYBACK_STEP` samples, from the last such sample that is not after `first`. */
export function profilesOf(db: Db, id: number, first: number, count: number): Profile[] {
  const { uid, state, head } = rowOf(db, id);
  // An open transit goes on to read more of the seabed.
  const key = `${uid} ${state} ${head}`;
  const [from, to] = [Math.floor(first / PLAYBACK_STEP), Math.ceil((first + count) / PLAYBACK_STEP)];
  const samples = Array.from({ length: to - from }, (_, step) => (from + step) * PLAYBACK_STEP);
  const earlier = kept?.key === key ? kept : null;
  const profiles = earlier?.profiles ?? new Map<number, Buffer>();
  const missing = samples.filter((sample) => !profiles.has(sample));
  if (missing.length > 0) {
    const canGoOn = earlier !== null && missing.every((sample) => sample >= earlier.next);
    const playing = canGoOn ? earlier : { key, recomputer: createRecomputer(db, id), next: 0, profiles };
    kept = null;
    playOn(db, id, playing, missing);
    kept = playing;
  }
  return samples.flatMap((sample) => profiles.get(sample) ?? []).map((data) => unpack<Profile>(data));
}
