import { item, least } from '../base/maths.ts';
import { figure } from '../base/rounding.ts';
import { SECOND } from '../base/units.ts';
import type { ChannelOutline } from '../monitor/api.ts';
import type { Stint } from '../monitor/measured-squat/steady-period.ts';
import type { AlertEvent, Snapshot, TrendPoint } from '../monitor/snapshot/schema.ts';
import { trendPointOf } from '../monitor/snapshot/trend.ts';
import { type LeftOut, type Measurement, measurementsOf } from './measurements.ts';
import { type Conduct, type Passage, passageOf } from './passage.ts';
import { isOverSpeed, isUnderMargin, marginOf } from './transit/breaches.ts';
import type { Frame, LoggedInput } from './transit/frame.ts';
import type { Transit } from './transit/summary-schema.ts';

export interface PlotPoint extends TrendPoint {
  /** Its number in the transit, from 0. */
  sample: number;
  position: [number, number] | null;
  distance: number | null;
  reach: string | null;
  tide: number | null;
  waterDepth: number | null;
  squat: number | null;
  designSquat: number | null;
}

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
}

export interface TransitReview extends Review {
  transit: Transit;
  channel: ChannelOutline;
}

export interface Reviewer {
  add(frame: Frame): void;
  finish(): { review: Review; passages: Passage[] };
}

/** The plots keep between this many stretches and twice as many. */
const STRETCHES = 300;
const MOST_EVENTS = 2000;

interface Kept {
  point: PlotPoint;
  /** The lower, the more it must be seen. */
  score: number;
}

function pointOf(snapshot: Snapshot, sample: number): PlotPoint {
  const { sensors, track, reach, tide, waterDepth, squat, design } = snapshot;
  const place = sensors.position.value;
  return {
    ...trendPointOf(snapshot),
    sample,
    position: place && [place.latitude, place.longitude],
    distance: track.distance,
    reach,
    tide,
    waterDepth,
    squat: squat.value,
    designSquat: design.squat,
  };
}

function withSecond(earlier: Conduct | undefined, snapshot: Snapshot, reach: string): Conduct {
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
  };
}

/** Reads a transit once, in bounded memory. Frames are as they are stored. */
export function createReviewer(): Reviewer {
  const events: Pick<Review, 'alerts' | 'inputs' | 'gaps'> = { alerts: [], inputs: [], gaps: [] };
  const assumed = new Set<Review['assumed'][number]>();
  const conducts = new Map<string, Conduct>();
  const stints: Stint[] = [];
  const leftOut: LeftOut = {};
  /** Each stretch keeps its least margin and its highest speed over the allowed, so that thinning hides no breach. */
  let stretches: [Kept, Kept][] = [];
  let stride = 1;
  let sample = 0;
  let last: Snapshot | null = null;

  const worse = (a: [Kept, Kept], b = a): [Kept, Kept] => [
    b[0].score < a[0].score ? b[0] : a[0],
    b[1].score < a[1].score ? b[1] : a[1],
  ];
  function plot(snapshot: Snapshot): void {
    const point = pointOf(snapshot, sample);
    const now: [Kept, Kept] = [
      { point, score: marginOf(snapshot) ?? 1e9 },
      { point, score: isOverSpeed(snapshot) ? (point.allowedKn ?? 0) - (point.speedKn ?? 0) : 0 },
    ];
    const index = Math.floor(sample++ / stride);
    stretches[index] = worse(stretches[index] ?? now, now);
    if (sample < 2 * STRETCHES * stride) return;
    stretches = Array.from({ length: STRETCHES }, (_, at) => worse(item(stretches, 2 * at), stretches[2 * at + 1]));
    stride *= 2;
  }

  function noteGaps({ snapshot, checkpoint }: Frame): void {
    const { gaps } = events;
    const open = gaps.at(-1);
    if (!last || gaps.length >= MOST_EVENTS) return;
    if (checkpoint !== undefined || Math.abs(Date.parse(snapshot.time) - Date.parse(last.time)) > 3 * SECOND) {
      gaps.push({ from: last.time, to: snapshot.time, kind: 'recording' });
    } else if (snapshot.status === 'unknown' && open?.kind === 'data' && open.to === last.time) open.to = snapshot.time;
    else if (snapshot.status === 'unknown') gaps.push({ from: last.time, to: snapshot.time, kind: 'data' });
  }

  function add(frame: Frame): void {
    const { snapshot } = frame;
    const { reach } = snapshot;
    const standing = last
      ? frame.alerts
      : snapshot.alerts.map((alert) => ({ ...alert, time: alert.since, standing: true }));
    if (events.alerts.length < MOST_EVENTS) events.alerts.push(...standing);
    if (events.inputs.length < MOST_EVENTS) events.inputs.push(...(frame.earlierInputs ?? []), ...frame.inputs);
    noteGaps(frame);
    plot(snapshot);
    for (const name of snapshot.assumed) assumed.add(name);
    if (reach !== null) conducts.set(reach, withSecond(conducts.get(reach), snapshot, reach));
    stints.push(...(frame.stints ?? []));
    if (frame.leftOut) leftOut[frame.leftOut] = (leftOut[frame.leftOut] ?? 0) + 1;
    last = snapshot;
  }

  function finish(): ReturnType<Reviewer['finish']> {
    const unused = { ...leftOut };
    const measurements = measurementsOf(stints, unused);
    const points = [...new Set(stretches.flat().map(({ point }) => point))].sort((a, b) => a.sample - b.sample);
    return {
      review: {
        ...events,
        points,
        assumed: [...assumed],
        draught: figure(last?.budget.draught),
        measurements,
        leftOut: unused,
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
