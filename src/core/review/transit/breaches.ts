import { least } from '../../base/maths.ts';
import type { Snapshot } from '../../monitor/snapshot/schema.ts';

export function worseClearance({ clearance }: Snapshot): number | null {
  // With no prediction because the ship is aground, the static clearance is the least that is known.
  const aground = clearance.static !== null && clearance.static <= 0 ? clearance.static : null;
  return least(clearance.predicted ?? aground, least(clearance.measured, clearance.underHull ?? null));
}

/** Clearance beyond what is required. */
export function marginOf(snapshot: Snapshot): number | null {
  const [clearance, { required }] = [worseClearance(snapshot), snapshot.clearance];
  return clearance === null || required === null ? null : clearance - required;
}

/** A ship in a known depth and at a known speed for which nothing can be predicted is under it too. */
export function isUnderMargin(snapshot: Snapshot): boolean {
  const { reach, tide, clearance, speed } = snapshot;
  const unpredictable =
    reach !== null &&
    tide !== null &&
    clearance.static !== null &&
    speed.usedKn !== null &&
    clearance.predicted === null;
  return unpredictable || (marginOf(snapshot) ?? 0) < -1e-9;
}

export function isOverSpeed({ speed: { usedKn, allowedKn } }: Snapshot): boolean {
  return usedKn !== null && allowedKn !== null && usedKn > allowedKn + 0.001;
}
