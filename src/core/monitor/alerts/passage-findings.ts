import { figure } from '../../base/rounding.ts';
import { HOUR, KNOT } from '../../base/units.ts';
import type { PlaceAhead } from '../../clearance/ahead/outlook.ts';
import { MAKING_WAY } from '../../sensing/motion.ts';
import { runningOut } from '../../water/tide/span.ts';
import { progressOf } from '../following.ts';
import type { Situation } from '../situation.ts';
import { type AlertDetails, CLEARANCE_BAND, type Finding, GOOD, judge, SPEED_BAND, UNKNOWN } from './catalogue.ts';

/** The findings about the way ahead, and about keeping to it. */

function detailsOf(cause: string, { reach, distance, clearance, required }: PlaceAhead): AlertDetails {
  return { causes: [cause], reach, distance: figure(distance), value: figure(clearance), limit: figure(required) };
}

/** A warning when she must act, and a caution before that. */
export function lowClearanceAhead({ outlook, bankAhead, motion, blind, overHole, reach: here }: Situation): Finding {
  if (overHole)
    return { level: 'bad', gravity: 4, details: { causes: ['unsurveyed'], reach: here?.name, distance: 0 } };
  if (bankAhead) {
    const { reach, distance, seconds, unsurveyed } = bankAhead;
    return {
      level: 'bad',
      gravity: 3,
      details: {
        causes: [unsurveyed ? 'unsurveyed' : 'bank'],
        reach,
        distance: figure(distance),
        inS: Math.floor(seconds),
      },
    };
  }
  if (!outlook || !motion.speed) return blind || !motion.speed ? UNKNOWN : GOOD;
  if (motion.groundSpeed < MAKING_WAY) return GOOD;
  const { blocked, pressing, shallow, pathEnd } = outlook;
  const stopping =
    blocked && blocked.distance > 0 ? detailsOf(blocked.unsurveyed ? 'unsurveyed' : 'blocked', blocked) : null;
  if (stopping && blocked?.soon) return { level: 'bad', gravity: 2, details: stopping };
  const slowing = pressing ? judge(pressing.margin, CLEARANCE_BAND / 2, () => detailsOf('speed', pressing)) : GOOD;
  if (slowing.level === 'bad' && pressing?.late) return { ...slowing, gravity: 1 };
  const ratio = shallow && detailsOf('depth-ratio', shallow);
  if (ratio && shallow.soon) return { level: 'bad', gravity: 0, details: ratio };
  const ending =
    pathEnd && !motion.manoeuvring
      ? { causes: [pathEnd.cause], reach: pathEnd.reach, distance: figure(pathEnd.distance) }
      : null;
  const distant = (slowing.level === 'bad' ? slowing.details : null) ?? stopping ?? ratio ?? ending;
  return distant ? { level: 'bad', priority: 'caution', details: distant } : slowing;
}

export function narrowAhead({ outlook, motion }: Situation): Finding {
  if (!outlook?.narrow || motion.manoeuvring) return GOOD;
  const { narrowFor, reach, distance, width, needed, soon } = outlook.narrow;
  const details = {
    causes: [narrowFor],
    reach,
    distance: figure(distance),
    value: figure(width),
    limit: figure(needed),
  };
  return { level: 'bad', priority: soon && narrowFor !== 'meeting-in-bend' ? 'warning' : 'caution', details };
}

/** A ship that is manoeuvring has no lane and no least speed. */
export function noSafeSpeed({ allowed, steering, sounder, motion }: Situation): Finding {
  if (!allowed || !steering || (sounder?.unconfirmed && allowed.cause === 'clearance')) return UNKNOWN;
  if (motion.manoeuvring) return GOOD;
  const { minimum } = steering;
  return judge(minimum === null ? -1 : allowed.speed - minimum, SPEED_BAND, () => ({
    causes: [minimum === null ? 'width' : allowed.cause],
    value: figure(minimum, KNOT),
    limit: figure(allowed.speed, KNOT),
  }));
}

export function laneTooWide({ steering, motion, reach }: Situation): Finding {
  if (!steering || !reach || motion.manoeuvring || steering.drift.fits) return GOOD;
  return { level: 'bad', details: { value: figure(steering.minimum, KNOT) } };
}

export function tideUnknown({ reach, fix, tide, outlook }: Situation): Finding {
  if ((reach || fix?.patches.length) && tide === null) return { level: 'bad', details: {} };
  return outlook?.tideEnds ? { level: 'bad', details: detailsOf('ahead', outlook.tideEnds) } : GOOD;
}

export function tideEnding({ setup, clock, outlook }: Situation): Finding {
  const left = clock.utc === null || outlook?.tideEnds ? null : runningOut(setup.tide, clock.utc);
  return left === null ? GOOD : { level: 'bad', details: { value: Math.floor(left / HOUR) } };
}

/** Water ahead that no speed will do for has an alert of its own. Outside the channel she can still mend her time. */
export function planLapsed(situation: Situation): Finding {
  const fault = progressOf(situation)?.fault;
  if (!fault || fault === 'water') return GOOD;
  return {
    level: 'bad',
    details: { causes: [fault] },
    ...(fault === 'early' && !situation.reach && { priority: 'caution' }),
  };
}
