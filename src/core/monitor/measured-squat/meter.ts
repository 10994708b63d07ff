import { item, lowest, mean, turn } from '../../base/maths.ts';
import { DEGREE, KNOT, MINUTE, SECOND } from '../../base/units.ts';
import { type Budget, mostSquatting, predictedSquat } from '../../clearance/budget.ts';
import type { SensorsState } from '../../sensing/sensors.ts';
import { canPredict, flowAround } from '../../ship/squat/flow.ts';
import type { Situation } from '../situation.ts';
import type { World } from '../world.ts';
import { withMeasurement } from './excess.ts';
import { expectedFor } from './expected.ts';
import type { Measured, RecentSeconds, SquatMeterState } from './meter-state.ts';
import { gnssSample, type Sample, sounderSample } from './sample.ts';
import { sinkageOf } from './sinkage.ts';
import { type Exclusion, meanLevel, PERIOD_SECONDS, referenceNear, type SteadyPeriod } from './steady-period.ts';

/** What one second adds to the record of measured squat. */
export interface SquatRecord {
  /** The steady periods that ended in it, under the name that the stored format gives them. */
  stints?: SteadyPeriod[];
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

function unsteadiness(meter: SquatMeterState, { motion }: Situation, at: number): Exclusion | null {
  const now = { at, speed: motion.groundSpeed, heading: motion.heading };
  meter.motions = [...meter.motions.filter((earlier) => at - earlier.at <= JUDGED_OVER), now];
  const before = item(meter.motions, 0);
  if (
    before.heading !== null &&
    now.heading !== null &&
    Math.abs(turn(before.heading, now.heading)) > FASTEST_TURN * JUDGED_OVER
  )
    return 'turn';
  return Math.abs(now.speed - before.speed) > HARDEST * JUDGED_OVER ? 'acceleration' : null;
}

function expectedOf({ seconds }: RecentSeconds, budget: Budget, { motion }: Situation): SteadyPeriod['expected'] {
  const { flow, place } = budget;
  const speed = Math.sqrt(mean(seconds.map((second) => second.speed ** 2)));
  const depth = mean(seconds.map((second) => second.depth));
  const usual = flowAround(flow.hull, { ...flow, depth, outsideDepth: flow.depth * (1 - flow.bankHeight) });
  if (!canPredict(usual, speed)) return null;
  return {
    ...expectedFor(usual, speed, budget.lying),
    byGround: motion.speed?.basis === 'ground-assumed',
    meeting: place.meeting ?? false,
  };
}

/** One second in which she is at rest, or under way with a prediction. */
interface Second {
  situation: Situation;
  at: number;
  speed: number;
  resting: boolean;
  predicted: number;
}

/** Adds a sample to its sensor's last half minute, which starts again when she stops or gets under way. */
function withSample(meter: SquatMeterState, { rig, level }: Sample, second: Second): RecentSeconds {
  const { at, speed, resting, predicted } = second;
  const { reach, budget } = second.situation;
  const setting = `${resting} ${rig.key}|${reach?.name} ${budget?.place.meeting}`;
  const earlier = meter.runs[rig.kind];
  const goesOn = earlier?.setting.startsWith(`${resting} ${rig.key}|`)
    ? earlier.seconds.filter((each) => at - each.at < RUN_SPANS)
    : [];
  const seconds = [
    ...goesOn.slice(1 - PERIOD_SECONDS),
    { at, level, speed, depth: budget?.flow.depth ?? 0, predicted },
  ];
  const fresh = Math.min(seconds.length, earlier?.setting === setting ? earlier.fresh + 1 : 1);
  const recent = { rig, setting, seconds, fresh };
  meter.runs[rig.kind] = recent;
  return recent;
}

/** The live figure of one sensor, and the steady period that this second completes. */
function readRecent(
  meter: SquatMeterState,
  recent: RecentSeconds,
  { situation, at, resting }: Second,
): { measured: Measured | null; period: SteadyPeriod | null } {
  const { rig, seconds } = recent;
  const { budget, reach, clock } = situation;
  if (seconds.length < FEWEST_SECONDS) return { measured: null, period: null };
  const level = meanLevel(seconds.map((each) => each.level));
  const rests = rig.kind === 'gnss' && meter.rest?.key === rig.key ? meter.rest.levels : [];
  const reference = referenceNear(rests, clock.time);
  const sinkage = sinkageOf(rig, level, reference);
  const measured =
    typeof sinkage === 'string' ? null : { ...sinkage, at, predicted: mean(seconds.map((each) => each.predicted)) };
  if (recent.fresh < PERIOD_SECONDS) return { measured, period: null };
  recent.fresh = 0;
  const expected = resting || !budget ? null : expectedOf(recent, budget, situation);
  if (resting) meter.rest = { key: rig.key, levels: [...rests.slice(1 - RESTS_KEPT), level] };
  const period = { rig, level, reach: reach?.name ?? null, expected, reference: resting ? null : reference };
  return { measured, period: resting || expected ? period : null };
}

/** Takes one second of the instruments. Steady seconds become periods, and the last of them the live figure. */
export function measureSquat(
  world: World,
  meter: SquatMeterState,
  situation: Situation,
  feeds: SensorsState,
  at: number,
): SquatRecord {
  const { ship, hull, motion } = situation;
  const unsteady = unsteadiness(meter, situation, at);
  if (!ship || !hull || !motion.speed) return {};
  // An assumed current would make the ship seem to squat less for her speed than she does.
  const speed = motion.speed.likely;
  const resting = motion.groundSpeed < AT_REST.ground && speed < AT_REST.water;
  const budget = mostSquatting(situation.charted, speed) ?? situation.budget;
  const predicted = budget && predictedSquat(budget, speed);
  if (!resting && (speed < SLOWEST || predicted === null)) return {};

  const afloat = situation as Situation & { ship: typeof ship; hull: typeof hull };
  const byGnss = gnssSample(world, afloat, feeds, at);
  const samples = [byGnss, resting ? null : sounderSample(world, afloat, at)].filter(
    (sample): sample is Sample => typeof sample === 'object' && sample !== null,
  );
  const leftOut = samples.length > 0 && unsteady ? unsteady : typeof byGnss === 'string' ? byGnss : null;
  const second = { situation: { ...situation, budget }, at, speed, resting, predicted: predicted ?? 0 };
  const results = (unsteady ? [] : samples).map((sample) =>
    readRecent(meter, withSample(meter, sample, second), second),
  );
  const figures = results.flatMap(({ measured }) => measured ?? []);
  const periods = results.flatMap(({ period }) => period ?? []);
  // A single point can only understate the deepest squat, so of two the larger counts.
  meter.measured =
    lowest(figures, ({ basis, value }) => (basis === 'bow-and-stern' ? Number.NEGATIVE_INFINITY : -value)) ??
    meter.measured;
  if (meter.measured?.at === at && !resting) meter.excess = withMeasurement(meter.excess, meter.measured);
  return { ...(periods.length > 0 && { stints: periods }), ...(leftOut && !resting && { leftOut }) };
}
