import { figure, roundDown } from '../../base/rounding.ts';
import { DEGREE, KNOT, SECOND } from '../../base/units.ts';
import type { PlaceAhead } from '../../clearance/ahead/outlook.ts';
import { type Budget, draughtsUnderWay, formulaData, predictedSquat, siltationAt } from '../../clearance/budget.ts';
import { widthInReach } from '../../design/reach-width.ts';
import type { Channel, Reach } from '../../setup/channel.ts';
import { FORMULA_IDS } from '../../setup/method-ids.ts';
import { designDepthRatio } from '../../ship/margins/pianc.ts';
import { bankFactor } from '../../ship/squat/bank.ts';
import { waveSpeed } from '../../ship/squat/flow.ts';
import { brokenLimits, compareFormulas, endsOf, spreadOf } from '../../ship/squat/formulas.ts';
import { signOf } from '../../water/channel/direction.ts';
import { correctionFor } from '../../water/tide/observed.ts';
import type { Situation } from '../situation.ts';
import { shortfallOf } from '../sounder-over-survey.ts';
import type { Snapshot } from './schema.ts';

/** The groups of the snapshot that describe the water around and ahead of the ship. */

const MEETINGS_LISTED = 5;
/** The spread is multiplied by the bank factor, which theory does not take. */
const EMPIRICAL = FORMULA_IDS.filter((id) => id !== 'slender-body');

export function knotsDown(speed: number | null | undefined): number | null {
  return speed === null || speed === undefined ? null : roundDown(speed / KNOT, 3);
}

export function describeSquat({ budget, motion, setup, measured }: Situation): Snapshot['squat'] {
  const speed = motion.through;
  const value = budget && motion.speed && predictedSquat(budget, speed);
  const known = value === null ? null : budget;
  const own = known?.prediction.ends?.(speed);
  const ends =
    known &&
    (own
      ? { bow: own.bow * known.meetingFactor, stern: own.stern * known.meetingFactor }
      : endsOf(known.formula, known.flow, value ?? 0));
  const draughts = known && draughtsUnderWay(known, speed);
  const bank = known && bankFactor(known.lying.bankEffect, known.flow, speed);
  const spread = known && spreadOf(compareFormulas(known.flow, speed, formulaData(known.voyage), EMPIRICAL));
  const factor = (bank ?? 1) * (known?.meetingFactor ?? 1);
  return {
    value: figure(value),
    formula: budget?.formula ?? setup.rules.squatFormula,
    measured: figure(measured?.value),
    measuredBasis: measured?.basis ?? null,
    measuredUncertainty: figure(measured?.uncertainty),
    bow: figure(ends?.bow),
    stern: figure(ends?.stern),
    ...(draughts && { deepestEnd: draughts.bow > draughts.stern ? 'bow' : 'stern' }),
    low: figure(spread && spread.low * factor),
    high: figure(spread && spread.high * factor),
    bankFactor: figure(own ? 1 : bank),
    meetingFactor: budget?.meetingFactor ?? null,
    outsideLimits: budget ? brokenLimits(budget.formula, budget.flow, speed, formulaData(budget.voyage)) : [],
  };
}

export function describeTrack({ fix }: Situation): Snapshot['track'] {
  const toToe = (side: number): number | null => {
    if (!fix?.direction || !fix.inChannel) return null;
    const toRight = side * signOf(fix.direction) > 0;
    const gap = Math.min(...fix.patches.map(({ toLeftToe, toRightToe }) => (toRight ? toRightToe : toLeftToe)));
    return Number.isFinite(gap) ? figure(gap) : null;
  };
  return {
    distance: figure(fix?.distance),
    crossTrack: figure(fix?.crossTrack),
    direction: fix?.direction ?? null,
    toPortToe: toToe(-1),
    toStarboardToe: toToe(1),
  };
}

export function describeDrift({ steering, motion, chart, reach }: Situation): Snapshot['drift'] {
  const { current, wind, through } = motion;
  const knots = (speed = 0): number => Math.abs(speed) / KNOT;
  const forces = {
    speedKn: knots(through),
    crossWindKn: knots(wind?.across),
    crossCurrentKn: knots(current.across),
    alongCurrentKn: knots(current.ahead),
  };
  const pianc = chart && reach && motion.speed && widthInReach(chart, reach, forces, chart.place.meeting ? 2 : 1);
  const drift = steering?.minimum === 0 ? null : steering?.drift;
  return {
    crossCurrentKn: figure(steering && Math.abs(current.across), KNOT),
    currentBasis: steering && current.basis,
    byCurrentDeg: figure(drift?.byCurrent, DEGREE),
    byWindDeg: figure(drift?.byWind, DEGREE),
    lane: figure(drift?.lane),
    widthNeeded: figure(drift?.widthNeeded),
    width: figure(steering?.width),
    beyondTables: drift?.beyondTables ?? false,
    piancWidth: typeof pianc === 'number' ? figure(pianc) : null,
    piancUnprovided: typeof pianc === 'string' ? pianc : null,
  };
}

function describePlaceAhead(mark: PlaceAhead | null | undefined): Snapshot['ahead']['worst'] {
  if (!mark) return null;
  return {
    reach: mark.reach,
    distance: figure(mark.distance),
    inS: Math.floor(mark.seconds),
    clearance: figure(mark.clearance),
    required: figure(mark.required),
    allowedKn: knotsDown(mark.speed),
    limitedBy: mark.cause,
  };
}

export function describeAhead({ outlook, bankAhead, meetings }: Situation): Snapshot['ahead'] {
  return {
    limit: describePlaceAhead(outlook?.limit),
    worst: describePlaceAhead(outlook?.worst),
    tideEnds: describePlaceAhead(outlook?.tideEnds),
    ...(bankAhead && { bankInS: Math.floor(bankAhead.seconds) }),
    meetings: meetings
      .slice(0, MEETINGS_LISTED)
      .map(({ kind, name, distance }) => ({ kind, name, distance: figure(distance) })),
  };
}

/** The design Froude number is the design speed's at chart datum. */
export function describeDesign(
  channel: Channel | null,
  reach: Reach | null,
  budget: Budget | null,
): Snapshot['design'] {
  const speedKn = reach?.design?.speedKn ?? null;
  const ship = reach ? channel?.designShip : undefined;
  return {
    speedKn,
    squat: figure(reach?.design?.squat),
    draught: figure(ship?.draught),
    beam: figure(ship?.beam),
    depthRatio: budget && reach ? designDepthRatio(budget.sea.height) : null,
    froude: reach && speedKn && reach.depth > 0 ? figure((speedKn * KNOT) / waveSpeed(reach.depth)) : null,
  };
}

export function describeObservation({ observation, clock, fix }: Situation): Snapshot['observedTide'] {
  return {
    level: figure(observation?.level),
    residual: figure(observation?.residual),
    correction: figure(observation && correctionFor(observation, clock.utc ?? clock.time, fix?.distance ?? null)),
    ageS: observation && Math.max(0, Math.round(((clock.utc ?? clock.time) - observation.time) / SECOND)),
    source: observation?.source ?? null,
  };
}

export function describeSurveyTerms(budget: Budget | null): Pick<Snapshot['budget'], 'uncertainty' | 'siltation'> {
  const surveyed = budget?.place.surveyed;
  if (!budget || !surveyed) return {};
  return { uncertainty: figure(surveyed.uncertainty), siltation: figure(siltationAt(budget.voyage, surveyed)) };
}

export function describeSeabed(situation: Situation): Pick<Snapshot, 'seabed'> {
  const [{ grid }, hash] = [situation, situation.setup.channel?.seabed?.hash];
  if (!grid || !hash) return {};
  const { shortfall, position } = shortfallOf(situation) ?? {};
  const degrees = (value: number): number => Math.round(value * 1e9) / 1e9;
  const soundedAt: [number, number] | null = position
    ? [degrees(position.latitude), degrees(position.longitude)]
    : null;
  return { seabed: { hash, simulated: grid.manifest.simulated, shortfall: figure(shortfall), soundedAt } };
}
