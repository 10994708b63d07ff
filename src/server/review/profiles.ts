import { type Profile, profileOf } from '../../core/monitor/snapshot/profile.ts';
import { PLAYBACK_STEP } from '../../core/monitor/snapshot/trend.ts';
import { blocksOf, framesIn, rowOf } from '../../store/blocks.ts';
import type { Db } from '../../store/database.ts';
import { pack, unpack } from '../../store/packing.ts';
import { createRecomputer, type Recomputer } from './recompute.ts';

/** The look-ahead is not stored, so for a playback it is computed again. What has been found of the last transit is kept. */

let kept: { key: string; recomputer: Recomputer; next: number; profiles: Buffer[] } | null = null;

/** One for every `PLAYBACK_STEP` samples, from the last such sample that is not after `first`. */
export function profilesOf(db: Db, id: number, first: number, count: number): Profile[] {
  const { uid, state, head } = rowOf(db, id);
  // An open transit goes on to read more of the seabed.
  const key = `${uid} ${state} ${head}`;
  const running = kept?.key === key ? kept : { key, recomputer: createRecomputer(db, id), next: 0, profiles: [] };
  kept = null;
  for (const block of running.next < first + count ? blocksOf(db, id, running.next) : []) {
    if (block.first >= first + count) break;
    for (const frame of framesIn(block).slice(running.next - block.first)) {
      running.recomputer.compute(db, block.setup, frame);
      const monitor = running.next++ % PLAYBACK_STEP === 0 && running.recomputer.monitor();
      if (monitor) running.profiles.push(pack(JSON.stringify(profileOf(monitor.world.setup.channel, monitor.view()))));
    }
  }
  kept = running;
  return running.profiles
    .slice(Math.floor(first / PLAYBACK_STEP), Math.ceil((first + count) / PLAYBACK_STEP))
    .map((data) => unpack<Profile>(data));
}
