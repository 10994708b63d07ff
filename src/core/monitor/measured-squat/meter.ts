import { item, lowest, mean, turn } from '../../base/maths.ts';
import { DEGREE, KNOT, MINUTE, SECOND } from '../../base/units.ts';
import { predictedSquat, type Spot } from '../../clearance/budget.ts';
import type { SensorsState } from '../../sensing/sensors.ts';
import { bankFactor } from '../../ship/squat/bank.ts';
import { canPredict, flowAround } from '../../ship/squat/flow.ts';
import type { Situation } from '../situation.ts';
import type { World } from '../world.ts';
import { expectedFor } from './expected.ts';
import type { GaugeState, Measured, RecentSeconds } from './meter-state.ts';
import { gnssSample, type Sample, sounderSample } from './sample.ts';
import { sinkageOf } from './sinkage.ts';
import { type Exclusion, meanLevel, referenceNear, STINT_SECONDS, type Stint } from './steady-period.ts';

/** What one second adds to the record of measured squat. */
export interface Gauging {
  stints?: Stint[];
  leftOut?: Exclusion;
}

const AT_REST = { ground: 0.5 * KNOT, water: 1.5 * KNOT };
const SLOWEST = 2 * KNOT;
const JUDGED_OVER = 10 * SECOND;
const FASTEST_TURN = (10 * DEGREE) / MINUTE;
const HARDEST = (2 * KNOT) / MINUTE;
const RUN_SPANS = 90 * SECOND;
const FEWEST_SECONDS = 20;
const RESTS_KEPT = 10;

function unsteadiness(gauge: GaugeState, { motion }: Situation, at: number): Exclusion | null {
  const now = { at, speed: motion.groundSpeed, heading: motion.heading };
  gauge.motions = [...gauge.motions.filter((earlier) => at - earlier.at <= JUDGED_OVER), now];
  const before = item(gauge.motions, 0);
  if (
    before.heading !== null &&
    now.heading !== null &&
    Math.abs(turn(before.heading, now.heading)) > FASTEST_TURN * JUDGED_OVER
  )
    return 'turn';
  return Math.abs(now.speed - before.speed) > HARDEST * JUDGED_OVER ? 'acceleration' : null;
}

function expectedOf({ seconds }: RecentSeconds, spot: Spot, { motion }: Situation): Stint['expected'] {
  const { flow, place } = spot;
  const speed = Math.sqrt(mean(seconds.map((second) => second.speed ** 2)));
  const depth = mean(seconds.map((second) => second.depth));
  const usual = flowAround(flow.hull, { ...flow, depth, outsideDepth: flow.depth * (1 - flow.bankHeight) });
  if (!canPredict(usual, speed)) return null;
  return {
    ...expectedFor(usual, speed, bankFactor(spot.bankEffect, usual, speed)),
    byGround: motion.speed?.basis === 'ground-assumed',
    meeting: place.meeting ?? false,
  };
}

/** Takes one second of the instruments. Steady seconds become stints, and the last of them the live figure. */
export function gaugeSecond(
  world: World,
  gauge: GaugeState,
  situation: Situation,
  feeds: SensorsState,
  at: number,
): Gauging {
  const { ship, hull, spot, motion, reach, clock } = situation;
  const unsteady = unsteadiness(gauge, situation, at);
  if (!ship || !hull || !motion.speed) return {};
  // An assumed current would make the ship seem to squat less for her speed than she does.
  const speed = motion.speed.basis === 'ground-assumed' ? motion.groundSpeed : motion.through;
  const resting = motion.groundSpeed < AT_REST.ground && speed < AT_REST.water;
  const predicted = spot && predictedSquat(spot, speed);
  if (!resting && (speed < SLOWEST || predicted === null)) return {};

  const afloat = situation as Situation & { ship: typeof ship; hull: typeof hull };
  const byGnss = gnssSample(world, afloat, feeds, at);
  const samples = [byGnss, resting ? null : sounderSample(world, afloat, at)].filter(
    (sample): sample is Sample => typeof sample === 'object' && sample !== null,
  );
  const leftOut = samples.length > 0 && unsteady ? unsteady : typeof byGnss === 'string' ? byGnss : null;
  const stints: Stint[] = [];
  const figures: Measured[] = [];
  for (const { rig, level } of unsteady ? [] : samples) {
    const setting = `${resting} ${rig.key}|${reach?.name} ${spot?.place.meeting}`;
    const earlier = gauge.runs[rig.kind];
    const goesOn = earlier?.setting.startsWith(`${resting} ${rig.key}|`)
      ? earlier.seconds.filter((second) => at - second.at < RUN_SPANS)
      : [];
    const seconds = [
      ...goesOn.slice(1 - STINT_SECONDS),
      { at, level, speed, depth: spot?.flow.depth ?? 0, predicted: predicted ?? 0 },
    ];
    const run: RecentSeconds = {
      rig,
      setting,
      seconds,
      fresh: Math.min(seconds.length, earlier?.setting === setting ? earlier.fresh + 1 : 1),
    };
    gauge.runs[rig.kind] = run;
    if (seconds.length < FEWEST_SECONDS) continue;
    const average = meanLevel(seconds.map((second) => second.level));
    const rests = rig.kind === 'gnss' && gauge.rest?.key === rig.key ? gauge.rest.levels : [];
    const reference = referenceNear(rests, clock.time);
    const sinkage = sinkageOf(rig, average, reference);
    if (typeof sinkage !== 'string')
      figures.push({ ...sinkage, at, predicted: mean(seconds.map((second) => second.predicted)) });
    if (run.fresh < STINT_SECONDS) continue;
    run.fresh = 0;
    const expected = resting || !spot ? null : expectedOf(run, spot, situation);
    if (resting) gauge.rest = { key: rig.key, levels: [...rests.slice(1 - RESTS_KEPT), average] };
    if (resting || expected)
      stints.push({ rig, level: average, reach: reach?.name ?? null, expected, reference: resting ? null : reference });
  }
  // A single point can only understate the deepest squat, so of two the larger counts.
  gauge.measured =
    lowest(figures, ({ basis, value }) => (basis === 'bow-and-stern' ? Number.NEGATIVE_INFINITY : -value)) ??
    gauge.measured;
  return { ...(stints.length > 0 && { stints }), ...(leftOut && !resting && { leftOut }) };
}
