import { lowest } from '../base/maths.ts';
import { SECOND } from '../base/units.ts';
import { isOutdated, type ViewAhead, type Viewpoint, viewAhead, withBraking } from '../clearance/ahead/view.ts';
import { allowedSpeed, type SpeedLimit } from '../clearance/allowed-speed.ts';
import { type Budget, budgetAt, densityAt, marginAt, type Place, squatAt, type Voyage } from '../clearance/budget.ts';
import type { ChannelPosition } from '../clearance/channel-position.ts';
import { declaredMeeting, type Meeting, meetingsOf } from '../clearance/meetings.ts';
import { limitBySounder, shoalUnderHull, soundedBudgets } from '../clearance/sounder-witness.ts';
import { steeringAt } from '../clearance/steering.ts';
import type { SounderWitness } from '../sensing/depth.ts';
import { heelOf } from '../sensing/heel.ts';
import type { Ship } from '../setup/ship.ts';
import type { Hull } from '../ship/hull.ts';
import { entryOf, isStep } from '../water/channel/cells.ts';
import { signOf } from '../water/channel/direction.ts';
import { type Fairway, indexAt } from '../water/channel/fairway.ts';
import type { TideField } from '../water/tide/field.ts';
import { excessAt } from './measured-squat/excess.ts';
import type { HullInWater, Surroundings } from './situation.ts';
import type { MonitorState } from './state.ts';
import type { World } from './world.ts';

/** Judges the water under and ahead of the ship, for one way in which she may lie. */

/** On a falling tide the allowed speed must still be safe this much later. */
const LIMIT_HOLDS = 5 * SECOND;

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
  { scale, offset }: ReturnType<typeof excessAt>,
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
    const sounded =
      sounder && soundedBudgets(chart ? plain : voyage, chart?.place ?? here, sounder, { hull, chart, speed });
    return { voyage, charted, chart, sounded, budget: chart ?? sounded?.shown ?? null };
  };
  const scaled = budgetsOf({ ...plain, squatScale: scale, squatExtra: offset });
  const beyond =
    (measured?.value ?? 0) - ((scaled.budget && squatAt(scaled.budget, speed)) ?? Number.POSITIVE_INFINITY);
  return beyond > 0 ? budgetsOf({ ...scaled.voyage, squatExtra: offset + beyond }) : scaled;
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

/** The lowest limit of every place under her, by the chart and by the soundings. */
function limitHere(
  { fairway }: World,
  state: MonitorState,
  { around, here, sounder }: Witnessed,
  { voyage, charted, chart, sounded, budget, shoal }: Budgets & Pick<HullInWater, 'shoal'>,
  at: number,
): SpeedLimit | null {
  const { fix, clock, tideAt } = around;
  const soon = (clock.utc === null ? null : tideAt(clock.utc + LIMIT_HOLDS, fix?.distance ?? null)) ?? here.tide;
  const limiting =
    fairway && fix && chart && soon < here.tide
      ? budgetsUnderHull(voyage, fairway, fix, { ...here, tide: soon })
      : charted;
  const bySounder = budget && limitBySounder(state, sounder, sounded?.limiting ?? null, at);
  const limits = [...limiting, ...(shoal ? [shoal.limiting] : [])].map(allowedSpeed);
  return lowest(bySounder ? [...limits, bySounder] : limits, (limit) => limit.speed);
}

export function judgeWater(
  world: World,
  state: MonitorState,
  around: Surroundings,
  { plain, hull, sounder }: { plain: Voyage; hull: Hull; sounder: SounderWitness | null },
  at: number,
): HullInWater {
  const { sensors, motion, fix, reach, tide } = around;
  const { ship, rules } = plain;
  const speed = motion.through;
  const density = densityAt(plain, reach);
  const heel = heelOf(ship, hull, rules, { sensors, peaks: state.rolls, at, speed, wind: motion.wind, density });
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
  const budgets = withMeasuredSquat(world, plain, excessAt(state.gauge.excess, at), witnessed);
  const { voyage, charted, chart, budget } = budgets;
  const water = { voyage: chart ? plain : voyage, tide, hull, chart, speed };
  const shoal = budget && shoalUnderHull(budget, state.underHull.soundings, sounder, water);
  const local = limitHere(world, state, witnessed, Object.assign(budgets, { shoal }), at);

  const viewpoint = fix && { fix, motion, time: around.clock.utc, heel: heel.angle, meetings, here: local };
  const view = renewView(world, state, voyage, around.tideAt, viewpoint);
  const outlook = state.ahead?.outlook ?? null;
  const groundless = around.blind || (!chart && sounder?.firstEcho === true);
  return {
    hull,
    heel,
    sounder,
    shoal,
    meetings,
    chart,
    charted,
    budget,
    bankGap: lowest(charted, ({ bankGap }) => bankGap ?? Number.POSITIVE_INFINITY)?.bankGap ?? null,
    outlook,
    view,
    // The channel's limits can be lower than what the sounder allows.
    allowed: groundless ? null : withBraking(local, outlook),
    steering: budget && steeringAt(budget, motion, meeting),
  };
}
