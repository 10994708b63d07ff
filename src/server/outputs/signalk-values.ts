import { figure } from '../../core/base/rounding.ts';
import { KNOT } from '../../core/base/units.ts';
import type { AlertId } from '../../core/monitor/alerts/catalogue.ts';
import type { Alert, Snapshot } from '../../core/monitor/snapshot/schema.ts';

/** The monitor's figures and alerts under their Signal K paths. */

/** A branch of its own, so that a server that also feeds Keelwatch never sends them back as readings. */
const BRANCH = 'navigation.underKeelClearance';
const SEVERITY = { alarm: 'alarm', warning: 'warn', caution: 'alert' } as const;
/** They are sent each second, so one that is this many seconds old is from a unit that has stopped. */
const TIMEOUT_S = 5;

export interface Value {
  path: string;
  value: unknown;
}

const si = (knots: number | null): number | null => figure(knots && knots * KNOT);

const FIGURES: Record<string, { description: string; units?: string; of(snapshot: Snapshot): unknown }> = {
  status: { description: 'safe, caution, warning, alarm or unknown', of: ({ status }) => status },
  mode: { description: 'live, replay or simulation', of: ({ mode }) => mode },
  reach: { description: 'The reach that she is in', of: ({ reach }) => reach },
  predicted: {
    description: 'Clearance by the chart, net of the whole budget',
    units: 'm',
    of: ({ clearance }) => clearance.predicted,
  },
  measured: { description: 'Clearance by the sounder', units: 'm', of: ({ clearance }) => clearance.measured },
  required: { description: 'The clearance that is required', units: 'm', of: ({ clearance }) => clearance.required },
  squat: { description: 'Predicted squat', units: 'm', of: ({ squat }) => squat.value },
  froude: { description: 'Depth Froude number', units: 'ratio', of: ({ froude }) => froude },
  tide: { description: 'Height of tide above chart datum', units: 'm', of: ({ tide }) => tide },
  allowedSpeed: {
    description: 'The highest speed through the water',
    units: 'm/s',
    of: ({ speed }) => si(speed.allowedKn),
  },
  minimumSpeed: { description: 'The least speed to steer by', units: 'm/s', of: ({ speed }) => si(speed.minimumKn) },
  limitedBy: { description: 'What sets the allowed speed', of: ({ speed }) => speed.limitedBy },
};

export const META: readonly Value[] = Object.entries(FIGURES).map(([name, { description, units }]) => ({
  path: `${BRANCH}.${name}`,
  value: { description, ...(units && { units }), timeout: TIMEOUT_S },
}));

/** Without a snapshot they say that nothing is known. */
export function figuresOf(snapshot: Snapshot | null): Value[] {
  return Object.entries(FIGURES).map(([name, { of }]) => ({
    path: `${BRANCH}.${name}`,
    value: snapshot ? of(snapshot) : name === 'status' ? 'unknown' : null,
  }));
}

export function notificationOf(id: AlertId, { alerts, mode }: Snapshot): Value {
  const alert: Alert | undefined = alerts.find((standing) => standing.id === id && standing.state !== 'rectified');
  const sounds = alert?.state === 'active' && alert.priority !== 'caution';
  return {
    path: `notifications.${BRANCH}.${id.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())}`,
    value: {
      state: alert ? SEVERITY[alert.priority] : 'normal',
      method: alert ? ['visual', ...(sounds ? ['sound'] : [])] : [],
      message: alert ? `${mode === 'live' ? '' : `(${mode}) `}${alert.message}` : '',
    },
  };
}
