import { KNOT, SECOND } from '../../base/units.ts';

export const PRIORITIES = ['alarm', 'warning', 'caution'] as const;
export type Priority = (typeof PRIORITIES)[number];
export const ALERT_STATES = ['active', 'silenced', 'acknowledged', 'rectified'] as const;
export type AlertState = (typeof ALERT_STATES)[number];

interface AlertRule {
  /** Its number in NMEA alert sentences. It never changes. */
  code: number;
  priority: Priority;
  /** How long the condition must last before the alert is raised. */
  raiseAfter: number;
  /** How long it must be clearly gone before the alert is rectified. */
  clearAfter: number;
}

function rule(code: number, priority: Priority, raiseAfterS: number, clearAfterS: number): AlertRule {
  return { code, priority, raiseAfter: raiseAfterS * SECOND, clearAfter: clearAfterS * SECOND };
}

/** Every alert, most urgent first. */
export const ALERTS = {
  'low-clearance': rule(10_001, 'alarm', 0, 5),
  'no-safe-speed': rule(10_002, 'alarm', 2, 5),
  'position-disputed': rule(10_020, 'warning', 1, 2),
  'low-clearance-ahead': rule(10_003, 'warning', 1, 5),
  overspeed: rule(10_004, 'warning', 1, 5),
  'beyond-toe': rule(10_005, 'warning', 1, 5),
  'narrow-ahead': rule(10_022, 'warning', 3, 10),
  'low-depth-ratio': rule(10_006, 'warning', 1, 5),
  'port-data': rule(10_025, 'warning', 0, 0),
  'plan-lapsed': rule(10_026, 'warning', 10, 10),
  'squat-exceeded': rule(10_015, 'warning', 3, 30),
  'sensor-lost': rule(10_007, 'warning', 0, 2),
  'instruments-disagree': rule(10_021, 'caution', 5, 10),
  'position-stuck': rule(10_019, 'caution', 0, 0),
  'sounder-disagrees': rule(10_008, 'caution', 3, 10),
  'lane-too-wide': rule(10_009, 'caution', 10, 10),
  'shallow-for-waves': rule(10_023, 'caution', 3, 10),
  'waves-old': rule(10_024, 'caution', 2, 0),
  'tide-unknown': rule(10_010, 'caution', 2, 0),
  'tide-ending': rule(10_011, 'caution', 2, 0),
  'outside-design': rule(10_012, 'caution', 3, 5),
  'clock-doubtful': rule(10_013, 'caution', 3, 0),
  'card-old': rule(10_014, 'caution', 2, 0),
  'recording-stopped': rule(10_016, 'caution', 0, 0),
  'log-replaced': rule(10_018, 'caution', 0, 0),
  'disk-low': rule(10_017, 'caution', 0, 0),
} as const satisfies Record<string, AlertRule>;

export type AlertId = keyof typeof ALERTS;
export const ALERT_IDS = Object.keys(ALERTS) as [AlertId, ...AlertId[]];

/** The facts behind an alert, from which its words are made in any language and unit. */
export interface AlertDetails {
  /** What kind of case it is, or which things are concerned. */
  causes?: string[] | undefined;
  value?: number | null | undefined;
  limit?: number | null | undefined;
  reach?: string | null | undefined;
  /** How far ahead. */
  distance?: number | null | undefined;
  inS?: number | undefined;
}

/** What one evaluation says about one alert's condition. */
export type Finding =
  /** A `gravity` that grows by 1 calls for a new acknowledgement. */
  | { level: 'bad'; details: AlertDetails; priority?: Priority; gravity?: number | undefined }
  /** `near` is inside the limit but within its hysteresis; `unknown` cannot be judged for want of data. */
  | { level: 'near' | 'unknown' | 'good' }
  /** The witness that raised the alert has failed. That is no reason to think that the danger is over. */
  | { level: 'unwitnessed' };

export type Findings = Partial<Record<AlertId, Finding>>;

export const GOOD: Finding = { level: 'good' };
export const NEAR: Finding = { level: 'near' };
export const UNKNOWN: Finding = { level: 'unknown' };

export const CLEARANCE_BAND = 0.1;
export const SPEED_BAND = 0.2 * KNOT;

/** A finding from what is to spare: bad below 0, near up to `band`. */
export function judge(spare: number | null, band: number, details: () => AlertDetails): Finding {
  if (spare === null) return UNKNOWN;
  // The tolerance keeps a figure that is exactly at its limit from failing by a binary fraction.
  return spare < -1e-9 ? { level: 'bad', details: details() } : spare < band ? NEAR : GOOD;
}
