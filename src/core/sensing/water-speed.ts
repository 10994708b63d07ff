import { KNOT } from '../base/units.ts';
import type { Stream } from '../water/stream.ts';

export const SPEED_BASES = ['log', 'ground-and-current', 'ground-assumed'] as const;

export interface WaterSpeed {
  value: number;
  basis: (typeof SPEED_BASES)[number];
  /** Without what is added for the current's uncertainty. */
  likely: number;
}

/** A fouled paddle or an aerated Doppler log reads low. Few fair currents in a channel are stronger than this. */
export const MOST_BELOW_GROUND = 4 * KNOT;
/** A stream table is for a mean or a spring tide, and today's may differ. */
const TABLE_ERROR = 1.5 * KNOT;

export interface SpeedWitnesses {
  log: number | null;
  /** The log has fallen away from the ground speed at a stroke. */
  logFell: boolean;
  ground: number | null;
  course: number | null;
  /** By a current meter, and by the reach's table. */
  current: Stream | null;
  table: Stream | null;
}

/** The current to assume against her: without a table, and beyond the table's. */
export interface Allowances {
  foul: number;
  uncertainty: number;
  /** What an instrument that is now lost had found. */
  remembered: number | null;
}

function throughStream(ground: number, course: number | null, { drift, set }: Stream): number {
  if (course === null) return ground + drift;
  return Math.hypot(ground - drift * Math.cos(set - course), drift * Math.sin(set - course));
}

function isLogBelieved({ logFell, ground, course, table }: SpeedWitnesses, log: number, uncertainty: number): boolean {
  if (ground === null) return true;
  const least =
    table && course !== null
      ? ground - table.drift * Math.cos(table.set - course) - uncertainty - TABLE_ERROR
      : ground - MOST_BELOW_GROUND;
  return !logFell && Math.abs(log) >= least - 1e-9;
}

/** The speed through the water, which is what makes squat. What is not known of the current is taken to be foul. */
export function waterSpeed(
  witnesses: SpeedWitnesses,
  { foul, uncertainty, remembered }: Allowances,
): WaterSpeed | null {
  const { log, ground, course, current, table } = witnesses;
  if (log !== null && isLogBelieved(witnesses, log, uncertainty)) {
    return { value: Math.abs(log), basis: 'log', likely: Math.abs(log) };
  }
  if (ground === null) return null;
  // A current beside a log that is not believed was most likely worked out from that log.
  if (current !== null && log === null) {
    const value = throughStream(ground, course, current);
    return {
      value,
      basis: course === null ? 'ground-assumed' : 'ground-and-current',
      likely: course === null ? ground : value,
    };
  }
  if (!table) return { value: ground + foul, basis: 'ground-assumed', likely: ground };
  const likely = throughStream(ground, course, table);
  return {
    value: Math.max(likely + uncertainty, remembered === null ? 0 : ground + remembered),
    basis: 'ground-assumed',
    likely,
  };
}
