import { least } from '../maths.ts';
import type { Snapshot } from '../snapshot.ts';
import type { Frame } from './frame.ts';

/** What lists and reports need of a transit, so that they do not have to open its frames. */
export interface Summary {
  start: string;
  end: string;
  samples: number;
  shipName: string | null;
  shipType: string | null;
  /** The least of the predicted and the measured. */
  minClearance: number | null;
}

export function worseClearance({ clearance }: Snapshot): number | null {
  // With no prediction because the ship is aground, the static clearance is the least that is known.
  const aground = clearance.static !== null && clearance.static <= 0 ? clearance.static : null;
  return least(clearance.predicted ?? aground, clearance.measured);
}

export function summarise(earlier: Summary | null, { snapshot }: Frame): Summary {
  return {
    start: earlier?.start ?? snapshot.time,
    end: snapshot.time,
    samples: (earlier?.samples ?? 0) + 1,
    shipName: snapshot.ship.name ?? earlier?.shipName ?? null,
    shipType: snapshot.ship.type ?? earlier?.shipType ?? null,
    minClearance: least(earlier?.minClearance ?? null, worseClearance(snapshot)),
  };
}
