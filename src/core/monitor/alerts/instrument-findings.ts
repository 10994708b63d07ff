import { figure } from '../../base/rounding.ts';
import { apart } from '../../sensing/position/track.ts';
import type { Situation } from '../situation.ts';
import { type Finding, GOOD } from './catalogue.ts';

/** Findings about instruments that have fallen silent or contradict each other. */

/** Sounders lose a deep bottom as a matter of course. */
const DEEP_WATER = 50;
const VITAL = ['position', 'speedOverGround', 'speedThroughWater', 'depth'];

export function sensorLost({ sensors, lastDepth }: Situation): Finding {
  const { position, speedOverGround, speedThroughWater, depth, heading, apparentWind, current, roll } = sensors;
  const lost = (group: Record<string, { lost: boolean }>): string[] =>
    Object.keys(group).filter((name) => group[name]?.lost);
  // A current matters only in place of a log, and beside one it is mostly lost with it.
  const inPlaceOfLog = speedThroughWater.state === 'absent' && !speedOverGround.lost && { current };
  const causes = lost({
    position,
    speedOverGround,
    speedThroughWater,
    depth,
    heading,
    apparentWind,
    roll,
    ...inPlaceOfLog,
  });
  if (causes.length === 0) return GOOD;
  const deep = depth.state === 'invalid' && lastDepth !== null && lastDepth > DEEP_WATER;
  const vital = causes.some((name) => VITAL.includes(name) && !(name === 'depth' && deep));
  return { level: 'bad', priority: vital ? 'warning' : 'caution', details: { causes } };
}

export function positionStuck({ estimate, setup }: Situation): Finding {
  return estimate.position.frozen && setup.channel ? { level: 'bad', details: {} } : GOOD;
}

export function positionDisputed({ estimate: { position }, disputed }: Situation): Finding {
  const [rival] = position.rivals;
  const { sensor, dispute } = position;
  if (!disputed || !rival || !sensor.value || !dispute) return GOOD;
  return { level: 'bad', details: { causes: [dispute], distance: figure(apart(sensor.value, rival.position)) } };
}

/** The worse of the two counts already. This says why the figures may be worse than the pilot expects. */
export function instrumentsDisagree({ estimate, sensors, fix }: Situation): Finding {
  const causes = [
    ...(estimate.rivalHeading === null ? [] : ['heading']),
    ...(sensors.speedOverGround.slot?.objection ? ['speedOverGround'] : []),
  ];
  return fix && causes.length > 0 ? { level: 'bad', details: { causes } } : GOOD;
}
