import { least } from '../../base/maths.ts';
import type { Snapshot } from '../../monitor/snapshot/schema.ts';
import { isOverSpeed, isUnderMargin, worseClearance } from './breaches.ts';
import type { Frame } from './frame.ts';
import type { Summary } from './summary-schema.ts';

/** How many warnings and alarms begin in a frame. One that grows out of a caution begins then. */
function raisedIn(
  earlier: Summary | null,
  { snapshot, alerts }: Pick<Frame, 'snapshot' | 'alerts'>,
): { raised: number; cautions: string[] } {
  const cautions = snapshot.alerts.filter(({ priority }) => priority === 'caution').map(({ id }) => id);
  if (!earlier) return { raised: snapshot.alerts.length - cautions.length, cautions };
  const quiet = new Set(earlier.cautions);
  let raised = 0;
  for (const { id, priority, state, since, time } of alerts) {
    if (state !== 'active') continue;
    if (priority === 'caution') quiet.add(id);
    else if (quiet.delete(id) || since === time) raised++;
  }
  return { raised, cautions };
}

/** `frame` is as it is stored. */
export function summarise(earlier: Summary | null, { snapshot, alerts, checkpoint }: Frame): Summary {
  const reaches = earlier?.reaches ?? [];
  const seabed = earlier?.seabed ?? snapshot.seabed?.hash;
  const [packs = [], pack] = [earlier?.packs, snapshot.pack?.number];
  const count = (key: 'underMarginS' | 'overSpeedS', holds: (now: Snapshot) => boolean): number =>
    (earlier?.[key] ?? 0) + Number(holds(snapshot));
  const { raised, cautions } = raisedIn(earlier, { snapshot, alerts });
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
    alerts: (earlier?.alerts ?? 0) + raised,
    ...(cautions.length > 0 && { cautions }),
    gaps: earlier ? earlier.gaps + Number(checkpoint !== undefined) : 0,
    reaches: snapshot.reach === null || reaches.includes(snapshot.reach) ? reaches : [...reaches, snapshot.reach],
    ...(seabed && { seabed }),
    ...((pack || packs.length > 0) && { packs: pack && !packs.includes(pack) ? [...packs, pack] : packs }),
  };
}
