import { least } from '../base/maths.ts';
import { figure } from '../base/rounding.ts';
import { SECOND } from '../base/units.ts';
import type { ChannelOutline } from '../monitor/api.ts';
import { COMPARED, type SteadyPeriod } from '../monitor/measured-squat/steady-period.ts';
import type { AlertEvent, Snapshot } from '../monitor/snapshot/schema.ts';
import { type LeftOut, type Measurement, measurementsOf } from './measurements.ts';
import { type Conduct, type Passage, passageOf } from './passage.ts';
import type { PlotPoint } from './plot.ts';
import { createPlot } from './plot.ts';
import { createShortfalls, type Shortfall } from './shoaling.ts';
import { isOverSpeed, isUnderMargin, marginOf } from './transit/breaches.ts';
import type { Frame, LoggedInput } from './transit/frame.ts';
import type { Transit } from './transit/summary-schema.ts';

export interface Gap {
  from: string;
  to: string;
  /** Nothing was recorded, or too little was known for a status. */
  kind: 'recording' | 'data';
}

/** What the page and the report of one transit show. */
export interface Review {
  points: PlotPoint[];
  alerts: AlertEvent[];
  inputs: LoggedInput[];
  gaps: Gap[];
  assumed: Snapshot['assumed'];
  draught: number | null;
  measurements: Measurement[];
  leftOut: LeftOut;
  /** Only where the sounder found less than a seabed. */
  shortfalls?: Shortfall[];
}

export interface TransitReview extends Review {
  transit: Transit;
  channel: ChannelOutline;
}

export interface Reviewer {
  add(frame: Frame): void;
  finish(): { review: Review; passages: Passage[] };
}

const MOST_EVENTS = 2000;

/** In the order of `TALLIES`. */
function tallied(earlier: readonly number[], { squat, tide, sea }: Snapshot, last: Snapshot | null): number[] {
  const { predicted = null, measured = null } = sea.motion ?? {};
  const error = (predicted ?? 0) - (measured ?? 0);
  const motion =
    predicted === null || measured === null ? [0, 0, 0, 0, 0] : [1, measured, error, error ** 2, Number(error < 0)];
  const added = [Math.abs((tide ?? Number.NaN) - (last?.tide ?? Number.NaN)) || 0, ...motion];
  return [
    (COMPARED as readonly unknown[]).indexOf(squat.formula),
    ...added.map((value, at) => value + (earlier[at + 1] ?? 0)),
  ];
}

function withSecond(earlier: Conduct | undefined, snapshot: Snapshot, last: Snapshot | null, reach: string): Conduct {
  const { design, budget } = snapshot;
  const known = (value: number | null, before: number | undefined): number => value ?? before ?? Number.NaN;
  return {
    reach,
    seconds: (earlier?.seconds ?? 0) + 1,
    underWayS:
      (earlier?.underWayS ?? 0) + Number((snapshot.sensors.speedOverGroundKn.value ?? snapshot.speed.usedKn ?? 0) >= 2),
    underMarginS: (earlier?.underMarginS ?? 0) + Number(isUnderMargin(snapshot)),
    overSpeedS: (earlier?.overSpeedS ?? 0) + Number(isOverSpeed(snapshot)),
    leastMargin:
      least(earlier && !Number.isNaN(earlier.leastMargin) ? earlier.leastMargin : null, marginOf(snapshot)) ??
      Number.NaN,
    draught: known(budget.draught, earlier?.draught),
    designSquat: known(design.squat, earlier?.designSquat),
    designSpeedKn: known(design.speedKn, earlier?.designSpeedKn),
    designDraught: known(design.draught, earlier?.designDraught),
    tally: tallied(earlier?.tally ?? [], snapshot, last),
  };
}

function noteGaps(gaps: Gap[], last: Snapshot | null, { snapshot, checkpoint }: Frame): void {
  const open = gaps.at(-1);
  if (!last || gaps.length >= MOST_EVENTS) return;
  if (checkpoint !== undefined || Math.abs(Date.parse(snapshot.time) - Date.parse(last.time)) > 3 * SECOND) {
    gaps.push({ from: last.time, to: snapshot.time, kind: 'recording' });
  } else if (snapshot.status === 'unknown' && open?.kind === 'data' && open.to === last.time) open.to = snapshot.time;
  else if (snapshot.status === 'unknown') gaps.push({ from: last.time, to: snapshot.time, kind: 'data' });
}

/** Reads a transit once, in bounded memory. Frames are as they are stored. */
export function createReviewer(): Reviewer {
  const events: Pick<Review, 'alerts' | 'inputs' | 'gaps'> = { alerts: [], inputs: [], gaps: [] };
  const assumed = new Set<Review['assumed'][number]>();
  const conducts = new Map<string, Conduct>();
  const periods: SteadyPeriod[] = [];
  const leftOut: LeftOut = {};
  const [plot, shortfalls] = [createPlot(), createShortfalls()];
  let last: Snapshot | null = null;

  function add(frame: Frame): void {
    const { snapshot } = frame;
    const { reach } = snapshot;
    const standing = last
      ? frame.alerts
      : snapshot.alerts.map((alert) => ({ ...alert, time: alert.since, standing: true }));
    if (events.alerts.length < MOST_EVENTS) events.alerts.push(...standing);
    if (events.inputs.length < MOST_EVENTS) events.inputs.push(...(frame.earlierInputs ?? []), ...frame.inputs);
    noteGaps(events.gaps, last, frame);
    plot.add(snapshot);
    shortfalls.add(snapshot);
    for (const name of snapshot.assumed) assumed.add(name);
    if (reach !== null) conducts.set(reach, withSecond(conducts.get(reach), snapshot, last, reach));
    periods.push(...(frame.stints ?? []));
    if (frame.leftOut) leftOut[frame.leftOut] = (leftOut[frame.leftOut] ?? 0) + 1;
    last = snapshot;
  }

  function finish(): ReturnType<Reviewer['finish']> {
    const unused = { ...leftOut };
    const measurements = measurementsOf(periods, unused);
    return {
      review: {
        ...events,
        points: plot.points(),
        assumed: [...assumed],
        draught: figure(last?.budget.draught),
        measurements,
        leftOut: unused,
        ...(shortfalls.found.length > 0 && { shortfalls: shortfalls.found }),
      },
      passages: [...conducts.values()].map((conduct) =>
        passageOf(
          conduct,
          measurements.filter(({ reach }) => reach === conduct.reach),
        ),
      ),
    };
  }

  return { add, finish };
}
