import { KNOT, MINUTE, SECOND } from '../base/units.ts';
import { TARGET_LIFETIME, type Target, type TrafficState } from '../sensing/targets.ts';
import { type Size, STEERAGE } from '../ship/drift/lane.ts';

export const MEETING_KINDS = ['meeting', 'overtaking', 'overtaken', 'declared'] as const;

/** Distances are how far own ship has yet to run. */
export interface Meeting {
  kind: (typeof MEETING_KINDS)[number];
  name: string | null;
  size: Size;
  /** Until the two are abreast. */
  distance: number;
  /** The stretch over which the encounter's squat is allowed for; `from` is 0 once it has begun. */
  from: number;
  to: number;
}

/** A meeting that the pilot has declared: at a distance along the channel, or now if there is none. */
export type DeclaredMeeting = { distance: number | null; at: number };

export interface OwnTrack {
  size: Size;
  distance: number;
  /** 1 inbound, -1 outbound. */
  sign: number;
  groundSpeed: number;
  channelLength: number;
}

const SMALL_CRAFT = 50;
const IN_STEP = 1.5 * KNOT;
/** A ship that slows for a meeting has it sooner on her own track, so it is also placed for this share of her speed. */
const SLOWED = 0.7;
const DECLARED_NOW_LASTS = 10 * MINUTE;
const DECLARED_AHEAD_LASTS = 180 * MINUTE;

export function declaredMeeting(
  declared: DeclaredMeeting | undefined,
  size: Size,
  own: OwnTrack | null,
  at: number,
): Meeting[] {
  if (!declared) return [];
  const stretch = 2 * size.length;
  const meeting = { kind: 'declared', name: null, size } as const;
  if (declared.distance === null) {
    return at - declared.at <= DECLARED_NOW_LASTS ? [{ ...meeting, distance: 0, from: 0, to: stretch }] : [];
  }
  const toGo = own && (declared.distance - own.distance) * own.sign;
  if (toGo === null || toGo < -stretch || at - declared.at > DECLARED_AHEAD_LASTS) return [];
  return [{ ...meeting, distance: Math.max(0, toGo), from: Math.max(0, toGo - stretch), to: toGo + stretch }];
}

function encounter(target: Target, size: Size, own: OwnTrack, at: number): Omit<Meeting, 'name'> | null {
  const gap = (target.distance + (target.speed * (at - target.at)) / SECOND - own.distance) * own.sign;
  const theirs = target.speed * own.sign;
  const ours = Math.max(own.groundSpeed, STEERAGE);
  // Either antenna may be at either end of its ship.
  const overlap = own.size.length + size.length;
  const runUntil = (apart: number, speed: number): number => {
    const seconds = (gap - apart * Math.sign(speed - theirs)) / (speed - theirs);
    return Number.isFinite(seconds) ? speed * seconds : Number.POSITIVE_INFINITY;
  };
  const begun = Math.abs(gap) <= overlap;
  const start = runUntil(overlap, ours);
  if (!begun && (start < 0 || !Number.isFinite(start))) return null;
  const slowed = runUntil(overlap, SLOWED * ours);
  const from = begun ? 0 : slowed < 0 ? start : Math.min(start, slowed);
  const to = Math.min(runUntil(-overlap, ours), from + own.channelLength);
  const ends = [own.distance + from * own.sign, own.distance + to * own.sign];
  if (Math.max(...ends) < 0 || Math.min(...ends) > own.channelLength) return null;
  const kind = theirs <= 0 ? 'meeting' : ours > theirs ? 'overtaking' : 'overtaken';
  return { kind, size, distance: Math.min(to, Math.max(0, runUntil(0, ours))), from, to };
}

/** A tug or a pilot boat that goes along with her. Its size may not have been heard yet. */
function keepsStation(target: Target, length: number | null, own: OwnTrack): boolean {
  const near = Math.abs(target.distance - own.distance) <= 3 * own.size.length;
  const inStep = Math.abs(target.speed * own.sign - own.groundSpeed) <= IN_STEP;
  return near && inStep && (length ?? 0) < own.size.length / 2;
}

/** The ships that will be passed inside the channel, nearest first. A class A ship of unknown size counts as own size. */
export function meetingsOf(traffic: TrafficState, own: OwnTrack, at: number): Meeting[] {
  return traffic.targets
    .flatMap((target) => {
      if (at - target.at > TARGET_LIFETIME || target.mmsi === traffic.own?.mmsi) return [];
      const known = traffic.ships.find(({ mmsi }) => mmsi === target.mmsi);
      if (known?.length ? known.length < SMALL_CRAFT : target.classB) return [];
      if (keepsStation(target, known?.length ?? null, own)) return [];
      const size = { length: known?.length ?? own.size.length, beam: known?.beam ?? own.size.beam };
      const found = encounter(target, size, own, at);
      return found ? [{ ...found, name: known?.name ?? target.mmsi }] : [];
    })
    .sort((a, b) => a.distance - b.distance);
}
