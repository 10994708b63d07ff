import { item } from '../../base/maths.ts';
import { MAKING_WAY } from '../../sensing/motion.ts';
import { entryOf } from '../../water/channel/cells.ts';
import { indexAt } from '../../water/channel/fairway.ts';
import type { Waterway } from '../../water/waterway.ts';
import type { Voyage } from '../budget.ts';
import { type Curve, curveFor, type Strip } from '../path/curve.ts';
import { turningSeconds, type Way, wayAfter } from '../path/way.ts';
import { type Approach, type PathEnd, slowingRate } from './approach.ts';
import { COMMITTED_S, type Course, straightOn, stripsOnCourse } from './on-course.ts';

/** The strips of the path that she will take, in order from her bow. */

export interface Path {
  strips: Strip[];
  /** What ends it outside the channel. */
  end: PathEnd | null;
}

/** A ship whose course has less than this along the channel is only crossing it. */
const CROSSING = 0.25;

/** From the bow's, or from the place where she joins. Those astern of the bow count if she has yet to turn over them. */
export function stripsAhead({ strips, run }: Curve, { sign, bow, stern, joining, distance }: Approach): Strip[] {
  if (sign > 0 ? stern > run : stern < 0) return [];
  const start = bow + sign * (joining?.run ?? 0);
  const [first, rear] = [indexAt(strips, start), indexAt(strips, joining ? start : stern)];
  if (joining && Math.abs(joining.along) < CROSSING) return [item(strips, first)];
  const onward = sign > 0 ? strips.slice(rear) : strips.slice(0, rear + 1).reverse();
  return onward.filter(
    (strip) =>
      (entryOf(strip, -sign) - start) * sign >= 0 || (strip.bend && (entryOf(strip.bend, -sign) - distance) * sign > 0),
  );
}

function ownCourse(way: Way, toBow: number, to: number): Course {
  const at: Course['at'] = (distance) => {
    const { midships, course } = wayAfter(way, (toBow + distance) / way.speed, turningSeconds(way));
    return { plane: midships, bearing: course };
  };
  return { at, from: 0, to };
}

export interface Setting {
  /** Null in the channel, where she follows its curve. */
  offChannel: Way | null;
  /** False if she will not meet the channel. */
  usesChannel: boolean;
  tide: number;
}

export function pathAhead(voyage: Voyage, waterway: Waterway, approach: Approach, setting: Setting): Path {
  const { offChannel, usesChannel, tide } = setting;
  const curve = curveFor(waterway, voyage.ship);
  const inChannel = usesChannel ? stripsAhead(curve, approach) : [];
  if (!waterway.grid) return { strips: inChannel, end: null };
  const { sign, bow, crabs, groundSpeed, joining } = approach;
  const stopping = groundSpeed ** 2 / (2 * slowingRate(voyage));
  const lookout = stopping + COMMITTED_S * groundSpeed;
  const frame = { sign, bow, crabs, groundSpeed, tide };
  const [first, last] = [inChannel[0], inChannel.at(-1)];
  const toChannel = first ? (joining?.run ?? (entryOf(first, sign) - bow) * sign) : lookout;
  const course =
    offChannel &&
    offChannel.speed >= MAKING_WAY &&
    ownCourse(offChannel, voyage.ship.length / 2, Math.min(toChannel, lookout));
  const before = course ? stripsOnCourse(voyage, waterway, course, frame) : null;
  const toExit = ((sign > 0 ? curve.run : 0) - bow) * sign;
  const leaves = last !== undefined && last === curve.strips.at(sign > 0 ? -1 : 0);
  const beyond = leaves ? stripsOnCourse(voyage, waterway, straightOn(last, sign, toExit, lookout), frame) : null;
  // The head of a basin and the survey's edge at sea are expected, so only an end that she cannot stop for is named.
  const overrun = beyond?.end?.cause === 'no-go' && beyond.end.distance < stopping ? beyond.end : null;
  const early = before?.end?.cause === 'unsurveyed' && before.end.distance > COMMITTED_S * groundSpeed;
  return {
    strips: [...(before?.strips ?? []), ...inChannel, ...(beyond?.strips ?? [])],
    end: (early ? null : before?.end) ?? overrun,
  };
}
