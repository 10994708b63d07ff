import { formatIn } from '../../base/format.ts';
import { figure, isoTime, roundUp } from '../../base/rounding.ts';
import { DEGREE, KNOT, SECOND } from '../../base/units.ts';
import {
  awaitsMotion,
  clearanceAt,
  heelAt,
  sinkingAt,
  spareDepthRatio,
  waterDepthOf,
  wavesAt,
} from '../../clearance/budget.ts';
import type { Quantity } from '../../sensing/readings.ts';
import type { Sensor } from '../../sensing/sensors.ts';
import { isTimed } from '../../setup/tide.ts';
import { heelsByDeadweight } from '../../ship/margins/nc.ts';
import { depthRatio, froudeNumber } from '../../ship/squat/flow.ts';
import type { StandingAlert } from '../alerts/board.ts';
import { progressOf } from '../following.ts';
import type { Situation } from '../situation.ts';
import { ALERTS_IN_ENGLISH } from '../words/english.ts';
import {
  describeAhead,
  describeDesign,
  describeDrift,
  describeObservation,
  describeSeabed,
  describeSquat,
  describeSurveyTerms,
  describeTrack,
  knotsDown,
} from './describe-water.ts';
import { describeSea, touchProbabilityOf } from './describe-waves.ts';
import type { Alert, Assumption, Snapshot } from './schema.ts';

const METRES = formatIn('m');

/** `offset` turns the monitor's monotonic time into UTC. */
export function describeAlert(
  { id, priority, state, details, raisedAt, repeats }: StandingAlert,
  offset: number,
): Alert {
  return {
    id,
    priority,
    state,
    since: isoTime(raisedAt + offset),
    repeats,
    message: ALERTS_IN_ENGLISH[id](details, METRES),
    details,
  };
}

function describeSensors({ sensors, setup, sounder, mud }: Situation, at: number): Snapshot['sensors'] {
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
    depthBelowKeel: entry(depth, figure((sounder ?? mud)?.belowKeel)),
    apparentWindKn: entry(apparentWind, figure(apparentWind.value?.speed, KNOT)),
    apparentWindAngleDeg: entry(apparentWind, figure(apparentWind.value?.angle, DEGREE)),
    antennaHeight: entry(antennaHeight, figure(antennaHeight.value?.height)),
  };
}

function assumptions({
  setup,
  ship,
  motion,
  budget,
  chart,
  sounder,
  clock,
  reach,
  mode,
  heel,
  entered,
  partlyUnknown,
}: Situation): Assumption[] {
  if (!ship) return [];
  const { conditions, rules } = setup;
  const waveHeight = budget?.voyage.observed?.waveHeight ?? reach?.waveHeight ?? conditions.waveHeight;
  const currentAssumed = motion.current.basis === 'assumed' && conditions.currentKn > 0;
  const assumed: (Assumption | false)[] = [
    entered.lengthAssumed === true && 'length',
    ship.blockCoefficient === undefined && 'block-coefficient',
    budget !== null && heel?.basis === 'assumed' && 'heel',
    (motion.speed?.basis === 'ground-assumed' || (budget !== null && currentAssumed)) && 'current',
    budget !== null &&
      reach?.exposure !== 'inner' &&
      !budget.place.sheltered &&
      waveHeight === undefined &&
      budget.sea.height === 0 &&
      !budget.voyage.reported &&
      'wave-height',
    Boolean(budget?.motion) && ship.gm === undefined && !ship.responseTables && 'gm',
    chart !== null && ship.antennaFromBow === undefined && 'antenna',
    sounder !== null && ship.transducerFromBow === undefined && ship.draughtFore !== ship.draughtAft && 'transducer',
    sounder?.offsetAssumed === true && 'transducer-offset',
    (entered.setAside?.length ?? 0) > 0 && 'set-aside',
    chart !== null && partlyUnknown && 'seabed',
    mode === 'live' && clock.source !== 'gnss' && 'clock',
    rules.method === 'nc-53-176' && heelsByDeadweight(ship) && ship.deadweightT === undefined && 'deadweight',
    budget !== null && budget.formula !== (budget.place.reach?.squatFormula ?? rules.squatFormula) && 'squat-formula',
  ];
  return assumed.filter((name) => name !== false);
}

function statusOf(situation: Situation, alerts: Alert[]): Snapshot['status'] {
  const { budget, blind, sounder, allowed, steering, outlook } = situation;
  const { speed } = situation.motion;
  const raised = (priority: Alert['priority']): boolean =>
    alerts.some((alert) => alert.priority === priority && alert.state !== 'rectified');
  if (raised('alarm')) return 'alarm';
  if (!speed || !budget || !allowed || blind) return 'unknown';
  if (raised('warning')) return 'warning';
  // A breach that is still waiting to be confirmed is not safe either.
  const ratioBroken = (spareDepthRatio(budget) ?? 0) < 0;
  const doubtful =
    (sounder !== null && sounder.shown < budget.required) ||
    (situation.shoal?.clearance ?? Number.POSITIVE_INFINITY) < budget.required ||
    situation.disputed ||
    (situation.clock.rivals.length > 0 && isTimed(situation.setup.tide)) ||
    speed.value > allowed.speed + 1e-9 ||
    ratioBroken ||
    (steering?.minimum ?? Number.POSITIVE_INFINITY) > allowed.speed ||
    (situation.bankGap ?? 0) < 0 ||
    situation.bankAhead !== null ||
    (situation.partlyUnknown && !sounder) ||
    Boolean(outlook?.tideEnds);
  return raised('caution') || doubtful ? 'caution' : 'safe';
}

function describePack({ setup: { port }, offeredPack }: Situation): Pick<Snapshot, 'pack'> | null {
  return port ? { pack: { number: null, published: null, ...port.pack, waiting: offeredPack?.number ?? null } } : null;
}

function describePlan(situation: Situation): Pick<Snapshot, 'plan'> | null {
  const plan = progressOf(situation);
  return plan && { plan };
}

export function describe(situation: Situation, standing: StandingAlert[], at: number): Snapshot {
  const { setup, ship, mode, clock, reach, hull, heel, sounder, chart, budget, allowed, steering } = situation;
  const { speed } = situation.motion;
  const alerts = standing.map((alert) => describeAlert(alert, clock.time - at));
  return {
    time: isoTime(clock.time),
    mode,
    status: statusOf(situation, alerts),
    clock: { source: clock.source, rolloverCorrected: clock.rolloverCorrected },
    ship: { name: ship?.name ?? null, type: ship?.type ?? null },
    sensors: describeSensors(situation, at),
    reach: reach?.name ?? null,
    track: describeTrack(situation),
    tide: figure(situation.tide),
    observedTide: describeObservation(situation),
    waterDepth: figure(budget && waterDepthOf(budget)),
    depthRatio: figure(budget && depthRatio(budget.flow)),
    froude: figure(budget && speed && froudeNumber(budget.flow, speed.value)),
    squat: describeSquat(situation),
    budget: {
      draught: figure((budget?.flow.hull ?? hull)?.deepestDraught),
      squat: figure(budget && speed && sinkingAt(budget, speed.value)),
      heel: figure(budget && heelAt(budget, situation.motion.through)),
      waves: figure(budget && !awaitsMotion(budget) ? wavesAt(budget, situation.motion.through) : null),
      survey: figure(budget?.survey),
      ...describeSurveyTerms(budget),
    },
    ...describeSeabed(situation),
    clearance: {
      static: figure(budget?.staticClearance),
      predicted: figure(chart && speed && !awaitsMotion(chart) ? clearanceAt(chart, speed.value) : null),
      measured: figure(hull && sounder?.shown),
      ...(situation.shoal && { underHull: figure(situation.shoal.clearance) }),
      ...(situation.mud && { toMud: figure(situation.mud.shown) }),
      required: figure(budget?.required),
      touchProbability: touchProbabilityOf(situation),
    },
    speed: {
      usedKn: figure(speed?.value, KNOT),
      basis: speed?.basis ?? null,
      allowedKn: knotsDown(allowed?.speed),
      minimumKn: steering?.minimum ? roundUp(steering.minimum / KNOT, 3) : null,
      limitedBy: allowed?.cause ?? null,
    },
    heel: { angleDeg: figure(heel?.angle, DEGREE), basis: heel?.basis ?? null },
    sea: describeSea(situation),
    drift: describeDrift(situation),
    ahead: describeAhead(situation),
    design: describeDesign(setup.channel, reach, chart),
    ...describePack(situation),
    ...describePlan(situation),
    assumed: assumptions(situation),
    alerts,
  };
}
