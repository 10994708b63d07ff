import { least, lowest } from '../base/maths.ts';
import { SECOND } from '../base/units.ts';
import { withBraking } from '../clearance/ahead/view.ts';
import { allowedSpeed, type SpeedLimit } from '../clearance/allowed-speed.ts';
import {
  type Budget,
  densityAt,
  marginAt,
  mostSquatting,
  type Place,
  squatAt,
  type Voyage,
} from '../clearance/budget.ts';
import { declaredMeeting, type Meeting, meetingsOf } from '../clearance/meetings.ts';
import { isMudEcho } from '../clearance/mud.ts';
import { limitBySounder, shoalUnderHull, soundedBudgets } from '../clearance/sounder-witness.ts';
import { steeringAt } from '../clearance/steering.ts';
import { budgetsUnderHull, type Lying } from '../clearance/under-hull.ts';
import type { SounderWitness } from '../sensing/depth.ts';
import { heelAheadOf, heelOf } from '../sensing/heel.ts';
import { carrySoundings, noteSounding } from '../sensing/under-hull.ts';
import type { Ship } from '../setup/ship.ts';
import type { Hull } from '../ship/hull.ts';
import { signOf } from '../water/channel/direction.ts';
import { renewView } from './look-out.ts';
import { lyingOf, placeHere } from './lying.ts';
import { excessAt } from './measured-squat/excess.ts';
import type { HullInWater, Surroundings } from './situation.ts';
import type { MonitorState } from './state.ts';
import type { World } from './world.ts';

/** Judges the water under and ahead of the ship, for one way in which she may lie. */

/** On a falling tide the allowed speed must still be safe this much later. */
const LIMIT_HOLDS = 5 * SECOND;

function meetingsAround(
  { fairway }: World,
  state: MonitorState,
  around: Surroundings,
  size: Ship,
  at: number,
): Meeting[] {
  const { fix, motion } = around;
  const own =
    (fairway &&
      fix &&
      !fix.onSurveyOnly && {
        size,
        distance: fix.distance,
        sign: signOf(fix.direction ?? 'inbound'),
        groundSpeed: motion.groundSpeed,
        channelLength: fairway.length,
      }) ||
    null;
  return [...declaredMeeting(state.entered.meeting, size, own, at), ...(own ? meetingsOf(state.traffic, own, at) : [])];
}

interface Witnessed {
  around: Surroundings;
  here: Place;
  lying: Lying | null;
  sounder: SounderWitness | null;
  hull: Hull;
}

interface Budgets extends Pick<HullInWater, 'charted' | 'chart' | 'budget'> {
  voyage: Voyage;
  sounded: ReturnType<typeof soundedBudgets> | null;
}

/** Her budgets by chart and sounder, with the predicted squat raised to the measured. */
function withMeasuredSquat(
  plain: Voyage,
  { scale, offset }: ReturnType<typeof excessAt>,
  { around, here, lying, sounder, hull }: Witnessed,
): Budgets {
  const {
    tide,
    measured,
    motion: { through: speed },
  } = around;
  const budgetsOf = (voyage: Voyage): Budgets => {
    const charted = lying && tide !== null ? budgetsUnderHull(voyage, lying, here) : [];
    const chart = lowest(charted, (budget) => marginAt(budget, speed));
    // Over a chart, what passes for squat may be a shoal, which slowing down would not give back.
    const sounded =
      sounder && soundedBudgets(chart ? plain : voyage, chart?.place ?? here, sounder, { hull, chart, speed });
    return { voyage, charted, chart, sounded, budget: chart ?? sounded?.shown ?? null };
  };
  const scaled = budgetsOf({ ...plain, squatScale: scale, squatExtra: offset });
  const most = measured && (mostSquatting(scaled.charted, speed) ?? scaled.budget);
  const beyond = (measured?.value ?? 0) - ((most && squatAt(most, speed)) ?? Number.POSITIVE_INFINITY);
  return beyond > 0 ? budgetsOf({ ...scaled.voyage, squatExtra: offset + beyond }) : scaled;
}

/** The lowest limit of every place under her, by the chart and by the soundings. */
function limitHere(
  state: MonitorState,
  { around, here, lying, sounder }: Witnessed,
  { voyage, charted, chart, sounded, budget, shoal }: Budgets & Pick<HullInWater, 'shoal'>,
  at: number,
): SpeedLimit | null {
  const { fix, clock, tideAt } = around;
  const soon = (clock.utc === null ? null : tideAt(clock.utc + LIMIT_HOLDS, fix?.distance ?? null)) ?? here.tide;
  const limiting =
    lying && chart && soon < here.tide ? budgetsUnderHull(voyage, lying, { ...here, tide: soon }) : charted;
  const bySounder = budget && limitBySounder(state, sounder, sounded?.limiting ?? null, at);
  const limits = [...limiting, ...(shoal ? [shoal.limiting] : [])].map(allowedSpeed);
  return lowest(bySounder ? [...limits, bySounder] : limits, (limit) => limit.speed);
}

function keepSoundings(state: MonitorState, ship: Ship, { around, sounder }: Witnessed, at: number): void {
  const { motion, tide } = around;
  carrySoundings(state.underHull, ship, motion, at);
  if (!sounder || sounder.firstEcho || !motion.speed || sounder.slot.at < (state.shownAt ?? at)) return;
  noteSounding(state.underHull, ship, motion, { clearance: sounder.confirmed, speed: motion.through, tide, at });
}

function isOverMud(plain: Voyage, { around, here, lying, sounder }: Witnessed): boolean {
  if (!sounder || around.tide === null || !lying?.fix.patches.some(({ reach }) => reach.mudTop !== undefined))
    return false;
  return isMudEcho(budgetsUnderHull(plain, lying, here), sounder, around.motion.through);
}

function leastBankGap(charted: readonly Budget[]): number | null {
  return charted.reduce<number | null>((gap, { place, bankGap }) => (place.surveyed ? gap : least(gap, bankGap)), null);
}

/** `main` is false for a way of lying that is only a rival of the estimate, and leaves no trace in the state. */
export function judgeWater(
  world: World,
  state: MonitorState,
  around: Surroundings,
  { plain, hull, heard, main }: { plain: Voyage; hull: Hull; heard: SounderWitness | null; main: boolean },
  at: number,
): HullInWater {
  const { sensors, motion, reach, tide } = around;
  const { ship, rules } = plain;
  const [speed, density] = [motion.through, densityAt(plain, reach)];
  const heel = heelOf(ship, hull, rules, { sensors, peaks: state.rolls, at, speed, wind: motion.wind, density });
  const meetings = meetingsAround(world, state, around, ship, at);
  const meeting = meetings.find(({ from }) => from === 0) ?? null;
  const here = placeHere(world, around, heel, meeting !== null);
  const lying = lyingOf(world, state, around, { ship, hull, heel, sounder: heard }, at);
  const witnessed = { around, here, lying, sounder: heard, hull };
  const mud = isOverMud(plain, witnessed) ? heard : null;
  if (mud) Object.assign(witnessed, { sounder: null });
  if (main) keepSoundings(state, ship, witnessed, at);

  const { sounder } = witnessed;
  const budgets = withMeasuredSquat(plain, excessAt(state.gauge.excess, at), witnessed);
  const { voyage, charted, chart, budget } = budgets;
  const water = { voyage: chart ? plain : voyage, tide, hull, chart, speed };
  const shoal = budget && shoalUnderHull(budget, state.underHull.soundings, sounder, water);
  const local = limitHere(state, witnessed, Object.assign(budgets, { shoal }), at);
  const lookout = { voyage, place: here, lying, heel: heelAheadOf(heel, state.upright, at), meetings, here: local };
  const view = renewView(world, state, around, lookout);
  const { outlook = null, bank: bankAhead = null } = state.ahead ?? {};
  const overHole = reach !== null && lying?.fix.overHole === true && !motion.manoeuvring;
  const groundless = around.blind || overHole || plain.awaitsTables || (!chart && sounder?.firstEcho === true);
  return {
    voyage,
    hull,
    heel,
    sounder,
    mud,
    shoal,
    meetings,
    chart,
    charted,
    budget,
    overHole,
    partlyUnknown: lying?.fix.partlyUnknown ?? false,
    bankGap: leastBankGap(charted),
    outlook,
    bankAhead,
    view,
    // The channel's limits can be lower than what the sounder allows.
    allowed: groundless ? null : withBraking(local, outlook),
    steering: budget && steeringAt(budget, motion, meeting),
  };
}
