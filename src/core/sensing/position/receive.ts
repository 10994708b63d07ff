import type { Position } from '../../base/plane.ts';
import { MINUTE } from '../../base/units.ts';
import { hasValue, type Witness } from '../sensors.ts';
import { apart, followFix, newTrack, reckoned, type Track, type Way } from './track.ts';

const TAKES_OVER_WITHIN = MINUTE;
const LONGEST_HULL = 500;

/** A receiver that starts after all others have stopped, and far from where they left her, inherits their reckoning. */
function inheritedTrack(
  others: readonly Witness<'position'>[],
  position: Position,
  way: Way | null,
  at: number,
): Track | null {
  if (others.some((other) => other.track && hasValue(other, at))) return null;
  const last = others.find(
    ({ followed, track }) => followed && track && at - track.fixedAt <= TAKES_OVER_WITHIN,
  )?.track;
  const expected = last && reckoned(last.reckoning, way, at);
  return expected && apart(expected.position, position) > LONGEST_HULL + expected.slack
    ? { ...last, stray: null, standing: { ...last.standing } }
    : null;
}

export function receiveFix(slot: Witness<'position'>, all: readonly Witness<'position'>[], way: Way | null): void {
  const { value, at } = slot;
  if (!value) return;
  const track = slot.track ?? inheritedTrack(all, value, way, at);
  if (track) followFix(track, value, way, at);
  slot.track = track ?? newTrack(value, at);
}
