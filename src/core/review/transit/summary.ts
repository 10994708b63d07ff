import { least } from '../../base/maths.ts';
import type { Snapshot } from '../../monitor/snapshot/schema.ts';
import { isOverSpeed, isUnderMargin, worseClearance } from './breaches.ts';
import type { Frame } from './frame.ts';
import type { Summary } from './summary-schema.ts';

/** `frame` is as it is stored. */
export function summarise(earlier: Summary | null, { snapshot, alerts, checkpoint }: Frame): Summary {
  const reaches = earlier?.reaches ?? [];
  const seabed = earlier?.seabed ?? snapshot.seabed?.hash;
  const [packs = [], pack] = [earlier?.packs, snapshot.pack?.number];
  const count = (key: 'underMarginS' | 'overSpeedS', holds: (now: Snapshot) => boolean): number =>
    (earlier?.[key] ?? 0) + Number(holds(snapshot));
  const raised = earlier
    ? alerts.filter(({ since, time, state }) => since === time && state === 'active')
    : snapshot.alerts;
  // A dip between two samples still counts if it raised the alarm.
  const dips = alerts.flatMap(({ id, state, details }) =>
    id === 'low-clearance' && state === 'active' ? [details.value ?? null] : [],
  );
  return {
    start: earlier?.start ?? snapshot.time,
    end: snapshot.time,
    samples: (earlier?.samples ?? 0) + 1,
    shipName: snapshot.ship.name ?? earlier?.shipName ?? null,
    shipType: snapshot.ship.type ?? earlier?.shipType ?? null,
    minClearance: [...dips, worseClearance(snapshot)].reduce(least, earlier?.minClearance ?? null),
    underMarginS: count('underMarginS', isUnderMargin),
    overSpeedS: count('overSpeedS', isOverSpeed),
    alerts: (earlier?.alerts ?? 0) + raised.filter(({ priority }) => priority !== 'caution').length,
    gaps: earlier ? earlier.gaps + Number(checkpoint !== undefined) : 0,
    reaches: snapshot.reach === null || reaches.includes(snapshot.reach) ? reaches : [...reaches, snapshot.reach],
    ...(seabed && { seabed }),
    ...((pack || packs.length > 0) && { packs: pack && !packs.includes(pack) ? [...packs, pack] : packs }),
  };
}
