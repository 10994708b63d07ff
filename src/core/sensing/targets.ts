import { KNOT, MINUTE } from '../base/units.ts';
import type { Fairway } from '../water/channel/fairway.ts';
import { cover, locate } from '../water/channel/locate.ts';
import type { AisMotion, AisParticulars } from './readings.ts';

/** Another ship in the channel, or about to enter it. */
export interface Target {
  mmsi: string;
  at: number;
  distance: number;
  /** Along the channel; positive inbound. */
  speed: number;
  classB: boolean;
}

export interface TrafficState {
  targets: Target[];
  /** Most recently heard last. */
  ships: { mmsi: string; name: string | null; length: number | null; beam: number | null }[];
  own: AisParticulars | null;
}

const MOST_TARGETS = 200;
const MOST_SHIPS = 500;
/** Twice the longest interval between a ship's reports. */
export const TARGET_LIFETIME = 6 * MINUTE;
const AT_REST = 0.5 * KNOT;
/** A crew that forgets to change its status from "moored" still makes a wake. */
const CLEARLY_MOVING = 2 * KNOT;
const FURTHEST_OFF_THE_ENDS = 10_000;

export function newTraffic(): TrafficState {
  return { targets: [], ships: [], own: null };
}

function take<T extends { mmsi: string }>(items: T[], mmsi: string): T | undefined {
  const index = items.findIndex((other) => other.mmsi === mmsi);
  return index < 0 ? undefined : items.splice(index, 1)[0];
}

export function noteParticulars(traffic: TrafficState, given: AisParticulars): void {
  const { mmsi, name, lengthOverall, beam } = given;
  if (given.own) {
    const known = Object.entries(given).filter(([, value]) => value !== null);
    traffic.own = traffic.own?.mmsi === mmsi ? { ...traffic.own, ...Object.fromEntries(known) } : given;
    return;
  }
  const earlier = take(traffic.ships, mmsi);
  if (traffic.ships.length >= MOST_SHIPS) traffic.ships.shift();
  traffic.ships.push({
    mmsi,
    name: name ?? earlier?.name ?? null,
    length: lengthOverall ?? earlier?.length ?? null,
    beam: beam ?? earlier?.beam ?? null,
  });
}

/** Keeps a ship only while it is using the channel: not moored, not lying beside it, and not crossing it. */
export function noteMotion(traffic: TrafficState, fairway: Fairway, at: number, motion: AisMotion): void {
  const { mmsi, courseOverGround: course, classB } = motion;
  take(traffic.targets, mmsi);
  const speed = motion.speedOverGround ?? 0;
  if (motion.moored && speed < CLEARLY_MOVING) return;
  const location = locate(fairway, motion.position);
  if (!location) return;
  const { segment, distance, crossTrack } = location;
  if (distance < -FURTHEST_OFF_THE_ENDS || distance > fairway.length + FURTHEST_OFF_THE_ENDS) return;
  const along = course === null ? 1 : Math.cos(course - segment.bearing);
  const halfWidth = (segment.reach.width ?? 2 * cover(segment.reach)) / 2;
  if (speed < AT_REST ? Math.abs(crossTrack) > halfWidth : Math.abs(along) < 0.5) return;
  if (traffic.targets.length >= MOST_TARGETS) traffic.targets.shift();
  traffic.targets.push({ mmsi, at, distance, speed: speed < AT_REST || course === null ? 0 : speed * along, classB });
}
