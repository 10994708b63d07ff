import { digits, type Format } from '../../base/format.ts';
import type { AlertDetails, AlertId } from '../alerts/catalogue.ts';
import type { Doubt } from '../pilot-card.ts';

export type AlertWords = Record<AlertId, (details: AlertDetails, format: Format) => string>;

const AHEAD: Readonly<Record<string, string>> = {
  blocked: 'No safe speed',
  'depth-ratio': 'Depth ratio too low',
  unsurveyed: 'Unsurveyed water',
  'no-go': 'No-go water on this course',
};

const CAUSES: Readonly<Record<string, string>> = {
  clearance: 'clearance',
  froude: 'Froude number',
  critical: 'critical speed',
  port: 'port limit',
  shoaling: 'abrupt shoaling',
  ahead: 'water ahead',
  'depth-ratio': 'depth ratio',
  width: 'channel width',
  stream: 'tidal stream',
  'no-tide': 'no tide known',
  'no-waves': 'no waves known',
  unsurveyed: 'unsurveyed water',
  speedOverGround: 'ground speed',
  speedThroughWater: 'speed log',
  depth: 'sounder',
  apparentWind: 'wind',
  roll: 'roll sensor',
  full: 'the disk is full',
  'read-only': 'the disk is read-only',
  locked: 'the log is locked',
  stalled: 'the disk does not answer',
  damaged: 'the log is damaged',
  failed: 'the log cannot be written',
};

export function causeInEnglish(cause: string): string {
  return CAUSES[cause] ?? cause;
}

function list({ causes = [] }: AlertDetails): string {
  return causes.map(causeInEnglish).join(', ');
}

const NO_PREDICTION: Readonly<Record<string, string>> = {
  bank: 'Over the bank: too little water',
  aground: 'Draught exceeds the depth',
  'critical-speed': 'At the critical speed: squat cannot be predicted',
  'high-waves': 'Waves too high to predict clearance',
};

const PLAN_FAULTS: Readonly<Record<string, string>> = {
  late: 'she is too late for its window',
  early: 'she is too early for its window',
  draught: 'she is deeper than planned',
  tide: 'the tide is lower than planned',
  waves: 'the waves are higher than planned',
  pack: 'the port data has changed',
};

const CLOCK_DOUBTS: Readonly<Record<string, string>> = {
  rollover: 'GNSS date was 1,024 weeks early: corrected',
  computer: 'No GNSS date: check the clock, the tide follows it',
  receivers: 'The instruments give different times',
  zone: 'The clock and the instruments give different times',
  backwards: 'The time in the log ran backwards: the times shown run on',
};

export const ALERTS_IN_ENGLISH: AlertWords = {
  'low-clearance': ({ causes = [], value, limit }, { length }) =>
    NO_PREDICTION[causes[0] ?? ''] ??
    `${causes[0] === 'measured' ? (causes[1] ? 'Shoal under the hull:' : 'Sounder') : 'Predicted'} clearance ${length(value, 'down')}, required ${length(limit, 'up')}`,
  'no-safe-speed': (details, { knots }) =>
    details.causes?.[0] === 'width'
      ? 'No safe speed: the swept lane does not fit the channel'
      : `No safe speed: ${knots(details.value, 'up')} needed to steer, ${knots(details.limit, 'down')} allowed by ${list(details)}`,
  'low-clearance-ahead': ({ causes: [cause = ''] = [], reach, distance, value, inS }, { length, miles }) =>
    cause === 'bank'
      ? `Heading for the bank: ${reach} in ${inS} s`
      : `${AHEAD[cause] ?? (value === null ? 'Too fast' : `Clearance ${length(value, 'down')} at this speed`)}: ${reach}${distance === 0 && cause === 'unsurveyed' ? ', under her hull' : ` in ${miles(distance)}`}`,
  overspeed: (details, { knots, miles }) =>
    `Slow to ${knots(details.limit, 'down')}: ${details.reach ? `${details.reach} in ${miles(details.distance)}` : list(details)}`,
  'beyond-toe': ({ value }, { length }) => `Hull is ${length(value, 'up')} beyond the foot of the bank`,
  'narrow-ahead': ({ causes = [], reach, distance, value, limit }, { length, miles }) =>
    causes[0] === 'meeting-in-bend'
      ? `The meeting falls in a bend: ${reach} in ${miles(distance)}`
      : `Too narrow for ${causes[0] === 'meeting' ? 'the meeting' : 'her lane'}: ${reach} in ${miles(distance)} has ${length(value, 'down')} of ${length(limit, 'up')}`,
  'lane-too-wide': ({ value }, { knots }) => `Drift is too great at this speed: least ${knots(value, 'up')}`,
  'low-depth-ratio': ({ value, limit }) =>
    `Depth is ${digits(value, 2, 'down')} × draught, least ${digits(limit, 2, 'up')}`,
  'shallow-for-waves': ({ value, limit }) =>
    `No wave period, so swell is not covered: depth is ${digits(value, 2, 'down')} × draught, and PIANC asks ${digits(limit, 1, 'up')}`,
  'waves-old': ({ value }) =>
    `${value === null ? 'No waves are reported for this time' : `The waves are ${value} h old`}: enter what you see`,
  'port-data': ({ causes: [cause] = [], limit, reach, value }, { length }) =>
    cause === 'none'
      ? 'No port data has arrived yet: only the sounder is used'
      : `Port data ${limit} ${cause === 'waiting' ? 'waits to be accepted' : `has ${length(value, 'up')} less water in ${reach}: accept it`}`,
  'plan-lapsed': ({ causes = [] }) => `The plan no longer holds: ${PLAN_FAULTS[causes[0] ?? '']}`,
  'sensor-lost': (details) => `Lost: ${list(details)}`,
  'position-disputed': ({ causes = [], distance }, { length }) =>
    `${causes[0] === 'leap' ? 'The position leapt' : 'The receivers differ by'} ${length(distance, 'up')}: using the worse place. Settle it on the Sensors page`,
  'instruments-disagree': (details) => `Instruments disagree, and the worse counts: ${list(details)}`,
  'position-stuck': () => 'The position stands although she makes way: it is not used',
  'sounder-disagrees': ({ value }, { length }) => `Sounder finds ${length(value, 'up')} less than the chart`,
  'tide-unknown': ({ reach, distance }, { miles }) =>
    reach ? `The tide runs out: ${reach} in ${miles(distance)}` : 'No tide for this time: clearance is not predicted',
  'tide-ending': ({ value }) => `The tide table ends in ${value} h: load the next one`,
  'squat-exceeded': ({ value, limit }, { length }) =>
    `Measured squat ${length(value, 'up')}, predicted ${length(limit, 'down')}: using the measured`,
  'recording-stopped': (details) => `Recording has stopped: ${list(details)}. Monitoring goes on`,
  'log-replaced': () => 'The log was damaged: it is set aside, and a new one is begun',
  'disk-low': ({ value }) => `Only ${value} MiB are free for the log`,
  'card-old': ({ value }) => `The pilot card is ${value} h old: confirm the ship and her draughts`,
  'outside-design': (details) => `Beyond the design of ${details.reach}: ${list(details)}`,
  'clock-doubtful': ({ causes = [] }) =>
    `${CLOCK_DOUBTS[causes[0] ?? '']}${causes.includes('lower-tide') ? ': using the lower tide' : ''}`,
};

export const DOUBTS_IN_ENGLISH: Readonly<Record<Doubt, string>> = {
  trim: 'The trim is unusually large.',
  draught: 'The draught is unusual for this beam.',
  proportions: 'The length is unusual for this beam.',
  block: 'The block coefficient is unusual for this type.',
  'ais-draught': "The draught is over 0.5 m less than the ship's AIS says.",
  'ais-size': "The length or beam differs from the ship's AIS.",
  tide: 'The level is over 1 m from the prediction.',
  waves: 'The waves are over 5 m, where no clearance is predicted.',
};
