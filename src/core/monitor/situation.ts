import { lowest } from '../base/maths.ts';
import { SECOND } from '../base/units.ts';
import type { Outlook } from '../clearance/ahead/outlook.ts';
import type { Viewpoint } from '../clearance/ahead/view.ts';
import { isOutdated, type ViewAhead, viewAhead, withBraking } from '../clearance/ahead/view.ts';
import { allowedSpeed, type SpeedLimit } from '../clearance/allowed-speed.ts';
import { type Budget, budgetAt, densityAt, marginAt, type Place, squatAt, type Voyage } from '../clearance/budget.ts';
import { type ChannelPosition, placeInChannel } from '../clearance/channel-position.ts';
import { declaredMeeting, type Meeting, meetingsOf } from '../clearance/meetings.ts';
import { hearSounder, limitBySounder, type SounderWitness, soundedBudgets } from '../clearance/sounder-witness.ts';
import { type Steering, steeringAt } from '../clearance/steering.ts';
import { type ClockReading, timeAt } from '../sensing/clock.ts';
import { type Heel, heelOf } from '../sensing/heel.ts';
import { type Motion, motionOf } from '../sensing/motion.ts';
import { readSensors, type Sensors } from '../sensing/sensors.ts';
import { followPosition, isStuck } from '../sensing/stuck.ts';
import type { Reach } from '../setup/channel.ts';
import type { Mode } from '../setup/mode.ts';
import type { Setup } from '../setup/setup.ts';
import type { Ship } from '../setup/ship.ts';
import { floatHull, type Hull } from '../ship/hull.ts';
import { entryOf, isStep } from '../water/channel/cells.ts';
import { signOf } from '../water/channel/direction.ts';
import { type Fairway, indexAt } from '../water/channel/fairway.ts';
import type { TideField } from '../water/tide/field.ts';
import { corrected, type Observation, ruling } from '../water/tide/observed.ts';
import type { Entered, Storage } from './inputs.ts';
import type { Measured } from './measured-squat/meter-state.ts';
import { shownMeasured, squatScaleOf } from './measured-squat/meter-state.ts';
import type { MonitorState } from './state.ts';
import type { World } from './world.ts';

/** What is known without the ship's particulars. */
interface Surroundings {
  setup: Setup;
  mode: Mode;
  ship: Ship | null;
  clock: ClockReading;
  rolloverCorrected: boolean;
  sensors: Sensors;
  lastDepth: number | null;
  stuck: boolean;
  motion: Motion;
  fix: ChannelPosition | null;
  reach: Reach | null;
  tide: number | null;
  /** The prediction with the observed correction. */
  tideAt: TideField;
  observation: Observation | null;
  entered: Entered;
  measured: Measured | null;
  storage: Storage;
  /** There is a channel, but its depth under the ship cannot be known: no position, or no tide. */
  blind: boolean;
}

interface HullInWater {
  hull: Hull | null;
  heel: Heel | null;
  sounder: SounderWitness | null;
  meetings: Meeting[];
  /** The worst place under the hull by the chart. */
  chart: Budget | null;
  /** Every place under the hull. */
  charted: Budget[];
  /** The chart's budget, or else the sounder's. */
  budget: Budget | null;
  /** The least gap between the hull and a toe. */
  bankGap: number | null;
  outlook: Outlook | null;
  /** Only when the look-ahead was made anew. */
  view: ViewAhead | null;
  allowed: SpeedLimit | null;
  steering: Steering | null;
}

/** Everything that follows from the instruments at one moment. Snapshots and alerts are both read off it. */
export interface Situation extends Surroundings, HullInWater {}

/** On a falling tide the allowed speed must still be safe this much later. */
const LIMIT_HOLDS = 5 * SECOND;

function surroundingsOf(
  { setup, mode, fairway, tide: predicted }: World,
  state: MonitorState,
  at: number,
): Surroundings {
  const { entered, observations } = state;
  const ship = entered.ship ?? setup.ship;
  const sensors = readSensors(state.sensors, at);
  const clock = timeAt(state.clock, at, mode === 'replay');
  const motion = motionOf(state, sensors, setup.conditions, at);
  const { course, heading } = motion;
  const position = sensors.position.value;
  const fix = fairway && position && placeInChannel(fairway, ship, { position, course, heading }, state.direction);
  if (position) state.direction = fix?.direction ?? null;
  state.stuck = followPosition(state.stuck, sensors, at);
  const reach = fix && fix.underHull.length > 0 ? fix.segment.reach : null;
  const observation = ruling(observations, entered.tide, clock.time);
  const tideAt = corrected(predicted, observation, clock.time);
  const tide = tideAt(clock.utc, fix?.distance ?? null);
  return {
    setup,
    mode,
    ship,
    clock,
    rolloverCorrected: state.clock.rolloverCorrected,
    sensors,
    lastDepth: state.lastDepth,
    stuck: fix !== null && isStuck(state.stuck, at),
    motion,
    fix,
    reach,
    tide,
    tideAt,
    observation,
    entered,
    measured: shownMeasured(state.gauge, at),
    storage: state.storage,
    blind: (fairway !== null && position === null) || (reach !== null && tide === null),
  };
}

function budgetsUnderHull(voyage: Voyage, { cells }: Fairway, fix: ChannelPosition, here: Place): Budget[] {
  const { tide, heading, heel = null, meeting = false } = here;
  const first = indexAt(cells, fix.seaward);
  const signs = fix.direction ? [signOf(fix.direction)] : [1, -1];
  return fix.underHull.map((cell, index) => {
    const crossing = (sign: number): boolean =>
      entryOf(cell, sign) >= fix.seaward &&
      entryOf(cell, sign) <= fix.landward &&
      isStep(cells, first + index, sign, voyage.ship.length, tide);
    return budgetAt(voyage, {
      reach: cell.reach,
      waterDepth: cell.depth + tide,
      tide,
      heading: heading ?? cell.bearing,
      heel,
      outline: fix.outline,
      meeting,
      step: signs.some(crossing),
    });
  });
}

function meetingsAround(
  { fairway }: World,
  state: MonitorState,
  around: Surroundings,
  size: Ship,
  at: number,
): Meeting[] {
  const { fix, motion } = around;
  const own = fairway &&
    fix && {
      size,
      distance: fix.distance,
      sign: signOf(fix.direction ?? 'inbound'),
      groundSpeed: motion.groundSpeed,
      channelLength: fairway.length,
    };
  return [...declaredMeeting(state.entered.meeting, size, own, at), ...(own ? meetingsOf(state.traffic, own, at) : [])];
}

interface Witnessed {
  around: Surroundings;
  here: Place;
  sounder: SounderWitness | null;
  hull: Hull;
}

interface Budgets extends Pick<HullInWater, 'charted' | 'chart' | 'budget'> {
  voyage: Voyage;
  sounded: ReturnType<typeof soundedBudgets> | null;
}

/** Her budgets by chart and sounder, with the predicted squat raised to the measured. */
function withMeasuredSquat(
  { fairway }: World,
  plain: Voyage,
  squatScale: number,
  { around, here, sounder, hull }: Witnessed,
): Budgets {
  const {
    fix,
    tide,
    measured,
    motion: { through: speed },
  } = around;
  const budgetsOf = (voyage: Voyage): Budgets => {
    const charted = fairway && fix && tide !== null ? budgetsUnderHull(voyage, fairway, fix, here) : [];
    const chart = lowest(charted, (budget) => marginAt(budget, speed));
    // Over a chart, what passes for squat may be a shoal, which slowing down would not give back.
    const sounded = sounder && soundedBudgets(chart ? plain : voyage, here, sounder, { hull, chart, speed });
    return { voyage, charted, chart, sounded, budget: chart ?? sounded?.shown ?? null };
  };
  const scaled = budgetsOf({ ...plain, squatScale });
  const squatExtra =
    (measured?.value ?? 0) - ((scaled.budget && squatAt(scaled.budget, speed)) ?? Number.POSITIVE_INFINITY);
  return squatExtra > 0 ? budgetsOf({ ...scaled.voyage, squatExtra }) : scaled;
}

/** Looks ahead if the last look is out of date, and then gives the new view. */
function renewView(
  { fairway }: World,
  state: MonitorState,
  voyage: Voyage,
  tide: TideField,
  viewpoint: Viewpoint | null,
): ViewAhead | null {
  if (!fairway || !viewpoint) {
    state.ahead = null;
    return null;
  }
  const { fix, motion } = viewpoint;
  if (!isOutdated(state.ahead, fix, motion.through)) return null;
  const view = viewAhead(voyage, fairway, tide, viewpoint);
  state.ahead = { distance: fix.distance, direction: fix.direction, speed: motion.through, outlook: view.outlook };
  return view;
}

function judgeWater(world: World, state: MonitorState, around: Surroundings, plain: Voyage, at: number): HullInWater {
  const { fairway } = world;
  const { sensors, motion, fix, reach, tide } = around;
  const { ship, rules } = plain;
  const { utc } = around.clock;
  const speed = motion.through;
  const density = densityAt(plain, reach);
  const hull = floatHull(ship, density);
  const heel = heelOf(ship, hull, rules, { sensors, peaks: state.rolls, at, speed, wind: motion.wind, density });
  const sounder = hearSounder(state.soundings, sensors.depth, ship, hull);
  const meetings = meetingsAround(world, state, around, ship, at);
  const meeting = meetings.find(({ from }) => from === 0) ?? null;
  const here: Place = {
    reach,
    waterDepth: 0,
    tide: tide ?? 0,
    heading: motion.heading,
    heel: heel.angle,
    meeting: meeting !== null,
  };
  const witnessed = { around, here, sounder, hull };
  const { voyage, charted, chart, sounded, budget } = withMeasuredSquat(
    world,
    plain,
    squatScaleOf(state.gauge, at),
    witnessed,
  );
  const soon = (utc === null ? null : around.tideAt(utc + LIMIT_HOLDS, fix?.distance ?? null)) ?? here.tide;
  const limiting =
    fairway && fix && chart && soon < here.tide
      ? budgetsUnderHull(voyage, fairway, fix, { ...here, tide: soon })
      : charted;
  const bySounder = budget && limitBySounder(state, sounder, sounded?.limiting ?? null, at);
  const local = lowest([...limiting.map(allowedSpeed), ...(bySounder ? [bySounder] : [])], (limit) => limit.speed);

  const viewpoint = fix && { fix, motion, time: utc, heel: heel.angle, meetings, here: local };
  const view = renewView(world, state, voyage, around.tideAt, viewpoint);
  const outlook = state.ahead?.outlook ?? null;
  return {
    hull,
    heel,
    sounder,
    meetings,
    chart,
    charted,
    budget,
    bankGap: lowest(charted, ({ bankGap }) => bankGap ?? Number.POSITIVE_INFINITY)?.bankGap ?? null,
    outlook,
    view,
    // The channel's limits can be lower than what the sounder allows.
    allowed: around.blind ? null : withBraking(local, outlook),
    steering: budget && steeringAt(budget, motion, meeting),
  };
}

export function assess(world: World, state: MonitorState, at: number): Situation {
  const around = surroundingsOf(world, state, at);
  const { ship, setup, sensors } = around;
  const { rules, conditions } = setup;
  // Every key is there from the start, since a copy that adds one is many times slower.
  const voyage = ship && { ship, rules, conditions, observed: state.entered, squatScale: 1, squatExtra: 0 };
  if (voyage) return Object.assign(around, judgeWater(world, state, around, voyage, at));
  const sounder = hearSounder(state.soundings, sensors.depth, null, null);
  const unknown = { hull: null, heel: null, chart: null, budget: null, bankGap: null, outlook: null, view: null };
  return Object.assign(around, unknown, { sounder, meetings: [], charted: [], allowed: null, steering: null });
}
