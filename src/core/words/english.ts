import type { AlertDetails, AlertId } from '../alerts/catalogue.ts';
import { digits, type Format } from './format.ts';

export type AlertWords = Record<AlertId, (details: AlertDetails, format: Format) => string>;

const CAUSES: Readonly<Record<string, string>> = {
  clearance: 'clearance',
  froude: 'Froude number',
  critical: 'critical speed',
  port: 'port limit',
  shoaling: 'abrupt shoaling',
  ahead: 'water ahead',
  speedOverGround: 'ground speed',
  speedThroughWater: 'speed log',
  depth: 'sounder',
  apparentWind: 'wind',
};

export function causeInEnglish(cause: string): string {
  return CAUSES[cause] ?? cause;
}

function list({ causes = [] }: AlertDetails): string {
  return causes.map(causeInEnglish).join(', ');
}

const NO_PREDICTION: Readonly<Record<string, string>> = {
  aground: 'Draught exceeds the depth',
  'critical-speed': 'At the critical speed: squat cannot be predicted',
  'high-waves': 'Waves too high to predict clearance',
};

export const ALERTS_IN_ENGLISH: AlertWords = {
  'low-clearance': ({ causes = [], value, limit }, { length }) =>
    NO_PREDICTION[causes[0] ?? ''] ??
    `${causes[0] === 'measured' ? 'Sounder' : 'Predicted'} clearance ${length(value, 'down')}, required ${length(limit, 'up')}`,
  overspeed: (details, { knots }) => `Slow to ${knots(details.limit, 'down')}: ${list(details)}`,
  'low-depth-ratio': ({ value, limit }) =>
    `Depth is ${digits(value, 2, 'down')} × draught, least ${digits(limit, 2, 'up')}`,
  'sensor-lost': (details) => `Lost: ${list(details)}`,
  'sounder-disagrees': ({ value }, { length }) => `Sounder finds ${length(value, 'up')} less than the chart`,
  'tide-unknown': () => 'No tide for this time: clearance is not predicted',
  'outside-design': (details) => `Beyond the design of ${details.reach}: ${list(details)}`,
  'clock-doubtful': ({ causes = [] }) =>
    causes[0] === 'rollover'
      ? 'GNSS date was 1,024 weeks early: corrected'
      : 'No GNSS date: check the clock, the tide follows it',
};
