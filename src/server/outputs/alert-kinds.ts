import type { AlertId } from '../../core/monitor/alerts/catalogue.ts';

/**
 * Each alert's title, of at most 16 characters, and its category in the IMO's Performance Standards for Bridge Alert
 * Management. Category A, such as danger of grounding, needs the picture at its own screen, and is acknowledged only there.
 */
export const ALERT_KINDS: Readonly<Record<AlertId, readonly [title: string, category: 'A' | 'B']>> = {
  'low-clearance': ['LOW CLEARANCE', 'A'],
  'no-safe-speed': ['NO SAFE SPEED', 'A'],
  'position-disputed': ['POSITION DOUBT', 'A'],
  'low-clearance-ahead': ['SHOAL AHEAD', 'A'],
  overspeed: ['OVERSPEED', 'A'],
  'beyond-toe': ['BEYOND TOE', 'A'],
  'narrow-ahead': ['NARROW AHEAD', 'A'],
  'low-depth-ratio': ['LOW DEPTH RATIO', 'A'],
  'port-data': ['PORT DATA', 'A'],
  'plan-lapsed': ['PLAN LAPSED', 'A'],
  'squat-exceeded': ['SQUAT EXCEEDED', 'A'],
  'sensor-lost': ['SENSOR LOST', 'B'],
  'instruments-disagree': ['SENSORS DIFFER', 'B'],
  'position-stuck': ['POSITION STUCK', 'B'],
  'sounder-disagrees': ['SOUNDER DIFFERS', 'B'],
  'lane-too-wide': ['LANE TOO WIDE', 'B'],
  'shallow-for-waves': ['SHOAL FOR WAVES', 'B'],
  'waves-old': ['WAVES OLD', 'B'],
  'tide-unknown': ['TIDE UNKNOWN', 'B'],
  'tide-ending': ['TIDE ENDING', 'B'],
  'outside-design': ['OUTSIDE DESIGN', 'B'],
  'clock-doubtful': ['CLOCK DOUBTFUL', 'B'],
  'card-old': ['CARD OLD', 'B'],
  'recording-stopped': ['NOT RECORDING', 'B'],
  'log-replaced': ['LOG REPLACED', 'B'],
  'disk-low': ['DISK LOW', 'B'],
};
