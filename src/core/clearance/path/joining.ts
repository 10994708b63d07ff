import { clamp, lowest } from '../../base/maths.ts';
import { eastOf, moved, northOf, planeAt } from '../../base/plane.ts';
import type { Ship } from '../../setup/ship.ts';
import type { Segment } from '../../water/channel/fairway.ts';
import { cover, halfBottom } from '../../water/channel/locate.ts';
import { gapOf, type Patch } from '../../water/seabed/seabed.ts';
import type { Waterway } from '../../water/waterway.ts';
import { turningSeconds, type Way, wayAfter } from './way.ts';

/** Where a ship that is outside the channel will meet it, on her course and rate of turn. */

export interface Joining {
  /** From her bow. */
  run: number;
  /** Along the centre line. */
  distance: number;
  /** The cosine of the angle between her course and the channel's inbound one. */
  along: number;
  /** The bank that she must cross to reach the channel's bottom. */
  bank: Patch[];
}

interface Meeting {
  way: Way;
  segment: Segment;
  /** From midships at `way`. */
  run: number;
  distance: number;
}

const LONGEST_CROSSING = 2000;

/** When a point that moves by `step` a metre is within `half` of zero. */
function runsWithin(start: number, step: number, half: number): [number, number] {
  if (step === 0) return Math.abs(start) <= half ? [0, Number.POSITIVE_INFINITY] : [1, 0];
  const [one, other] = [(-half - start) / step, (half - start) / step];
  return [Math.min(one, other), Math.max(one, other)];
}

/** `edge` is how far from the centre line the channel begins. */
function meetingOf(segment: Segment, edge: number, way: Way, { beam }: Ship, furthest: number): Meeting | null {
  const [east, north] = [eastOf(segment.plane, way.midships), northOf(segment.plane, way.midships)];
  if (Math.abs(east) + Math.abs(north) > 2 * (furthest + segment.length + edge)) return null;
  const along = east * segment.sin + north * segment.cos;
  const angle = way.course - segment.bearing;
  const lengthwise = runsWithin(along, Math.cos(angle), (segment.length + beam) / 2);
  const crosswise = runsWithin(east * segment.cos - north * segment.sin, Math.sin(angle), edge + beam / 2);
  const run = Math.max(0, lengthwise[0], crosswise[0]);
  if (run > Math.min(furthest, lengthwise[1], crosswise[1])) return null;
  const distance = clamp((segment.from + segment.to) / 2 + along + run * Math.cos(angle), segment.from, segment.to);
  return { way, segment, run, distance };
}

function bankCrossed({ seabed }: Waterway, { beam }: Ship, { way, segment, run, distance }: Meeting): Patch[] {
  const { reach, bearing } = segment;
  if (reach.section === 'open') return [];
  const breadth = cover(reach) - halfBottom(reach) + beam;
  const ahead = Math.min(LONGEST_CROSSING, breadth / Math.abs(Math.sin(way.course - bearing)));
  const plane = planeAt(moved(way.midships, way.course, run));
  const near = { from: distance - ahead - breadth, to: distance + ahead + breadth };
  const { patches } = seabed.under({
    plane,
    bearing: way.course,
    behind: 0,
    ahead,
    left: -beam / 2,
    right: beam / 2,
    ...near,
  });
  return patches.filter((patch) => gapOf(patch) < 0);
}

/** Null if she does not meet it within `furthest`. */
export function joiningOf(waterway: Waterway, ship: Ship, way: Way, furthest: number): Joining | null {
  // Over a survey she is followed on her own course right up to the channel's bottom.
  const edgeOf = waterway.grid ? halfBottom : cover;
  const first = (from: Way, within: number): Meeting | null =>
    lowest(
      waterway.segments.flatMap((segment) => meetingOf(segment, edgeOf(segment.reach), from, ship, within) ?? []),
      ({ run }) => run,
    );
  const turningS = turningSeconds(way);
  const [after, turnRun] = [wayAfter(way, turningS), way.speed * turningS];
  const inTurn = turningS > 0 ? first({ ...way, course: (way.course + after.course) / 2 }, turnRun) : null;
  const meeting = inTurn ?? first(after, furthest - turnRun);
  if (!meeting) return null;
  const toBow = ship.antennaFromBow === undefined ? ship.length : ship.length / 2;
  return {
    run: Math.max(0, meeting.run + (inTurn ? 0 : turnRun) - toBow),
    distance: meeting.distance,
    along: Math.cos(meeting.way.course - meeting.segment.bearing),
    bank: waterway.grid ? [] : bankCrossed(waterway, ship, meeting),
  };
}
