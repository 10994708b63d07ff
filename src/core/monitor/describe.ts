import type { StandingAlert } from '../alerts/board.ts';
import { clearanceAt, squatAt } from '../clearance.ts';
import type { Quantity } from '../readings.ts';
import { figure, isoTime, roundDown } from '../rounding.ts';
import type { Alert, Assumption, Snapshot } from '../snapshot.ts';
import { depthRatio, froudeNumber } from '../squat/flow.ts';
import { FORMULAS } from '../squat/formulas.ts';
import { DEGREE, KNOT, SECOND } from '../units.ts';
import { ALERTS_IN_ENGLISH } from '../words/english.ts';
import { formatIn } from '../words/format.ts';
import type { Sensor } from './sensors.ts';
import type { Situation } from './situation.ts';

const METRES = formatIn('m');

/** `offset` turns the monitor's monotonic time into UTC. */
export function describeAlert({ id, priority, state, details, raisedAt }: StandingAlert, offset: number): Alert {
  return {
    id,
    priority,
    state,
    since: isoTime(raisedAt + offset),
    message: ALERTS_IN_ENGLISH[id](details, METRES),
    details,
  };
}

function describeSensors({ sensors, setup, sounder }: Situation, at: number): Snapshot['sensors'] {
  const entry = <V>({ state, slot, standby }: Sensor<Quantity>, value: V | null) => ({
    value,
    state: state === 'ok' && value === null ? ('invalid' as const) : state,
    source: slot ? (setup.sources[slot.source] ?? null) : null,
    ageS: slot ? (at - slot.at) / SECOND : null,
    standby,
  });
  const { position, speedOverGround, speedThroughWater, heading, depth, apparentWind, antennaHeight } = sensors;
  const degrees = (value: number): number => Math.round(value * 1e9) / 1e9;
  const place = position.value;
  return {
    position: entry(position, place && { latitude: degrees(place.latitude), longitude: degrees(place.longitude) }),
    speedOverGroundKn: entry(speedOverGround, figure(speedOverGround.value, KNOT)),
    speedThroughWaterKn: entry(speedThroughWater, figure(speedThroughWater.value, KNOT)),
    headingDeg: entry(heading, figure(heading.value, DEGREE)),
    depthBelowKeel: entry(depth, figure(sounder?.belowKeel)),
    apparentWindKn: entry(apparentWind, figure(apparentWind.value?.speed, KNOT)),
    apparentWindAngleDeg: entry(apparentWind, figure(apparentWind.value?.angle, DEGREE)),
    antennaHeight: entry(antennaHeight, figure(antennaHeight.value?.height)),
  };
}

function assumptions({ setup, speed, spot, chart, sounder, clock, reach, mode }: Situation): Assumption[] {
  const { ship, conditions } = setup;
  if (!ship) return [];
  const assumed: (Assumption | false)[] = [
    ship.blockCoefficient === undefined && 'block-coefficient',
    spot !== null && 'heel',
    speed?.basis === 'ground-assumed' && 'current',
    spot !== null && reach?.exposure !== 'inner' && conditions.waveHeight === undefined && 'wave-height',
    chart !== null && ship.antennaFromBow === undefined && 'antenna',
    sounder !== null && ship.transducerFromBow === undefined && ship.draughtFore !== ship.draughtAft && 'transducer',
    mode === 'live' && clock.source !== 'gnss' && 'clock',
  ];
  return assumed.filter((name) => name !== false);
}

function statusOf({ speed, spot, blind, sounder, allowed, chart }: Situation, alerts: Alert[]): Snapshot['status'] {
  const raised = (priority: Alert['priority']): boolean =>
    alerts.some((alert) => alert.priority === priority && alert.state !== 'rectified');
  if (raised('alarm')) return 'alarm';
  if (!speed || !spot || !allowed || blind) return 'unknown';
  if (raised('warning')) return 'warning';
  // A breach that is still waiting to be confirmed is not safe either.
  const ratioBroken = spot.minDepthRatio !== null && depthRatio(chart?.flow ?? spot.flow) < spot.minDepthRatio - 1e-9;
  const doubtful =
    (sounder !== null && sounder.shown < spot.required) || speed.value > allowed.speed + 1e-9 || ratioBroken;
  return raised('caution') || doubtful ? 'caution' : 'safe';
}

export function describe(situation: Situation, standing: StandingAlert[], at: number): Snapshot {
  const { setup, mode, clock, speed, fix, reach, hull, sounder, chart, spot, allowed } = situation;
  const alerts = standing.map((alert) => describeAlert(alert, clock.time - at));
  const squat = figure(spot && speed && squatAt(spot, speed.value));
  return {
    time: isoTime(clock.time),
    mode,
    status: statusOf(situation, alerts),
    clock: { source: clock.source, rolloverCorrected: situation.rolloverCorrected },
    ship: { name: setup.ship?.name ?? null, type: setup.ship?.type ?? null },
    sensors: describeSensors(situation, at),
    reach: reach?.name ?? null,
    track: { distance: figure(fix?.distance), crossTrack: figure(fix?.crossTrack), direction: fix?.direction ?? null },
    tide: figure(situation.tide),
    waterDepth: figure(spot?.place.waterDepth),
    depthRatio: figure(spot && depthRatio(spot.flow)),
    froude: figure(spot && speed && froudeNumber(spot.flow, speed.value)),
    squat: {
      value: squat,
      formula: spot?.formula ?? setup.rules.squatFormula,
      measured: null,
      outsideLimits: spot ? FORMULAS[spot.formula].broken(spot.flow, speed?.value ?? 0).filter((l) => l !== false) : [],
    },
    budget: {
      draught: figure((spot?.flow.hull ?? hull)?.deepestDraught),
      squat,
      heel: figure(spot?.heel),
      waves: figure(spot?.waves),
      survey: figure(spot?.survey),
    },
    clearance: {
      static: figure(spot?.staticClearance),
      predicted: figure(chart && speed && clearanceAt(chart, speed.value)),
      measured: figure(hull && sounder?.shown),
      required: figure(spot?.required),
    },
    speed: {
      usedKn: figure(speed?.value, KNOT),
      basis: speed?.basis ?? null,
      allowedKn: allowed && roundDown(allowed.speed / KNOT, 3),
      minimumKn: null,
      limitedBy: allowed?.cause ?? null,
    },
    assumed: assumptions(situation),
    alerts,
  };
}
