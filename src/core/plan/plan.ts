import { highestHolding, item, lowest } from '../base/maths.ts';
import { figure, isoTime, roundDown } from '../base/rounding.ts';
import { KNOT, MINUTE } from '../base/units.ts';
import { clearanceAt, marginAt, type Voyage } from '../clearance/budget.ts';
import type { SeaSources } from '../monitor/sea-now.ts';
import type { Ship } from '../setup/ship.ts';
import { STEERAGE } from '../ship/drift/lane.ts';
import { signOf } from '../water/channel/direction.ts';
import type { TideField } from '../water/tide/field.ts';
import type { Waterway } from '../water/waterway.ts';
import { type Course, layCourse } from './course.ts';
import { meetingSpeed } from './course-cell.ts';
import { LEAST_PROGRESS } from './crossing.ts';
import { forecastFor } from './forecast.ts';
import { LONGEST_PASSAGE_MINUTES, type Obstacle, type Plan, type PlanRequest } from './request.ts';
import { type Sail, sailorOf } from './sail.ts';
import { runsOf, unsafeWater } from './unsafe.ts';
import { watersFor } from './waters.ts';

export interface Planning {
  voyage: Voyage;
  fairway: Waterway;
  tide: TideField;
  /** The distances of the tide stations. */
  stations: number[];
  seas: SeaSources;
}

interface Verdict {
  minute: number;
  /** The least tide to spare on the way. */
  spare: number;
  reach: string;
  cause: Obstacle;
  open: boolean;
}

/** The course at a draught. She moves in waves as at the draught `moving`. */
type Lay = (draught: number, moving?: number) => Course;

const DRAUGHTS = { least: 0.1, most: 60 };

function deepest({ draughtFore, draughtAft }: Ship): number {
  return Math.max(draughtFore, draughtAft);
}

function loadedTo(voyage: Voyage, draught: number): Voyage {
  const { ship } = voyage;
  const end = (given: number): number => Math.max(DRAUGHTS.least, given + draught - deepest(ship));
  return { ...voyage, ship: { ...ship, draughtFore: end(ship.draughtFore), draughtAft: end(ship.draughtAft) } };
}

function judge(sail: Sail, minute: number): Verdict {
  const verdict: Verdict = { minute, spare: Number.POSITIVE_INFINITY, reach: '', cause: 'clearance', open: true };
  sail(minute, ({ leg, spare, tightest, obstacle }) => {
    if (spare < verdict.spare || obstacle) {
      verdict.spare = Math.min(spare, verdict.spare);
      verdict.reach = leg.reach.name;
      verdict.cause = obstacle ?? tightest.obstacle;
    }
    verdict.open = obstacle === null;
    return verdict.open;
  });
  return verdict;
}

const roomiest = (verdicts: readonly Verdict[]): Verdict | null => lowest(verdicts, ({ spare }) => -spare);

/** Loads the ship for the most promising departure, then looks for a departure that takes more, until there is none. */
function greatestDraught(
  lay: (draught: number) => Course,
  verdicts: readonly Verdict[],
  present: number,
): { draught: number; minute: number } | null {
  const openAt = (draught: number, among: readonly Verdict[]): Verdict[] => {
    const sail = sailorOf(lay(draught));
    return among.map(({ minute }) => judge(sail, minute)).filter(({ open }) => open);
  };
  let draught = present;
  let open = verdicts.filter((verdict) => verdict.open);
  for (let less = 0.5; open.length === 0 && draught > DRAUGHTS.least; less *= 3) {
    draught = Math.max(DRAUGHTS.least, present - less);
    open = openAt(draught, verdicts);
  }
  let found = null;
  for (let best = roomiest(open); best; best = roomiest(open)) {
    const { minute, spare } = best;
    const most = Math.min(DRAUGHTS.most, draught + 1.5 * spare + 1);
    draught = highestHolding(draught, most, 0.001, (tried) => judge(sailorOf(lay(tried)), minute).open);
    found = { draught, minute };
    draught += 0.002;
    open = draught < DRAUGHTS.most ? openAt(draught, open) : [];
  }
  return found;
}

/** Tables of motion are too slow to make for each draught tried. So she keeps her own, and then takes those of the result. */
function greatestInWaves(lay: Lay, verdicts: readonly Verdict[], present: number): ReturnType<typeof greatestDraught> {
  const first = greatestDraught((draught) => lay(draught, present), verdicts, present);
  const holds = first && judge(sailorOf(lay(first.draught)), first.minute).open;
  if (!first || holds) return first;
  const closed = verdicts.map((verdict) => ({ ...verdict, open: false }));
  const second = greatestDraught((draught) => lay(draught, first.draught), closed, first.draught);
  const isOpen = (draught: number): boolean => second !== null && judge(sailorOf(lay(draught)), second.minute).open;
  const draught = [0, 0.01, 0.05, 0.25].map((less) => (second?.draught ?? 0) - less).find(isOpen);
  return second && draught !== undefined ? { draught, minute: second.minute } : null;
}

function limitingOf(verdicts: readonly Verdict[]): Plan['limiting'] {
  const counts = new Map<string, { reach: string; cause: Obstacle; count: number }>();
  const closed = verdicts.filter(({ open }) => !open);
  const known = closed.filter(({ cause }) => cause !== 'no-tide' && cause !== 'no-waves');
  // At the edge of a window only the reach that sets it is closed; deep in the ebb the first one met is.
  const edges = known.filter(({ minute }) => verdicts[minute - 1]?.open || verdicts[minute + 1]?.open);
  for (const { reach, cause } of [edges, known, closed].find((some) => some.length > 0) ?? []) {
    const key = `${cause} ${reach}`;
    counts.set(key, { reach, cause, count: (counts.get(key)?.count ?? 0) + 1 });
  }
  const found = lowest(counts.values(), ({ count }) => -count) ?? lowest(verdicts, ({ spare }) => spare);
  return found && { reach: found.reach, cause: found.cause };
}

function passageOf(
  sail: Sail,
  departure: number,
  timeOf: (minute: number) => string,
): Pick<Plan, 'passage' | 'arrival'> {
  const passage: Plan['passage'] = [];
  const arrival: Plan['arrival'] = { distance: 0, time: null };
  sail(departure, ({ leg, entry, exit, speed, tides, demands, obstacle }) => {
    const { added } = leg;
    const cells = tides.some(Number.isNaN) ? [] : demands;
    const budgets = cells.flatMap((cell, index) => cell.budgets(item(tides, index)));
    const budget = lowest(budgets, (each) => marginAt(each, speed + added));
    const meeting = leg.reach.lanes === 2 && budget ? Math.min(speed, meetingSpeed(cells, tides) - added) : null;
    passage.push({
      reach: leg.reach.name,
      distance: arrival.distance,
      time: timeOf(entry),
      tide: figure(budget?.place.tide),
      speedKn: roundDown(speed / KNOT, 3),
      meetingSpeedKn: meeting === null ? null : roundDown(Math.max(0, meeting) / KNOT, 3),
      clearance: figure(budget && clearanceAt(budget, speed + added)),
      required: figure(budget?.required),
      obstacle,
    });
    arrival.distance = figure(arrival.distance + leg.length);
    arrival.time = timeOf(exit);
    return true;
  });
  return { passage, arrival };
}

/** Departures are the whole minutes from `from`, with the ship's position at the channel's first end. */
export function sailPlan(
  { voyage, fairway, tide, stations, seas }: Planning,
  request: PlanRequest,
): { plan: Plan; sail: Sail; start: number } {
  const start = Math.ceil(request.from / MINUTE) * MINUTE;
  const last = Math.max(0, Math.floor((request.from - start) / MINUTE + request.hours * 60));
  const speed = request.speed === 'best' ? null : request.speed * KNOT;
  const againstCurrent = (speed ?? STEERAGE) - voyage.conditions.currentKn * KNOT;
  const slowest = Math.max(LEAST_PROGRESS, Math.min(againstCurrent, STEERAGE) / 2);
  const longest = Math.min(LONGEST_PASSAGE_MINUTES, Math.ceil(fairway.length / slowest / 60) + 60);
  const waters = watersFor(tide, stations, start, last + longest);
  const forecast = forecastFor(seas, start, last + longest);
  const intention = { sign: signOf(request.direction), speed, withoutLog: request.log === 'none', forecast };
  const sailed = {
    ...voyage,
    time: start + last * MINUTE,
    reported: forecast?.roughest.reported,
    old: forecast?.roughest.old,
  };
  const lay: Lay = (draught, moving = draught) =>
    layCourse({ ...loadedTo(sailed, draught), movesAs: loadedTo(sailed, moving).ship }, fairway, intention, waters);
  const timeOf = (minute: number): string => isoTime(start + Math.round(minute * 60) * 1000);

  const draught = request.draught ?? deepest(voyage.ship);
  const course = lay(draught);
  const sail = sailorOf(course);
  const verdicts = Array.from({ length: last + 1 }, (_, minute) => judge(sail, minute));
  const windows = runsOf(last, (minute) => item(verdicts, minute).open);
  const greatest = greatestInWaves(lay, verdicts, draught);
  const unknown = verdicts.find(({ cause }) => cause === 'no-tide');
  const asked =
    request.departure === undefined ? undefined : Math.max(0, Math.min(last, (request.departure - start) / MINUTE));
  const departure = asked ?? windows[0]?.[0] ?? greatest?.minute ?? 0;
  const passage = passageOf(sail, departure, timeOf);
  const duration = (Date.parse(passage.arrival.time ?? '') - start) / MINUTE - departure;
  const plan = {
    windows: windows.map(([open, close]) => ({ open: timeOf(open), close: timeOf(close) })),
    maxDraught: { value: greatest && roundDown(greatest.draught, 3), departure: greatest && timeOf(greatest.minute) },
    limiting: limitingOf(verdicts),
    tideUnknownFrom: unknown ? timeOf(unknown.minute) : null,
    ship: { name: voyage.ship.name, draught },
    departure: timeOf(departure),
    ...passage,
    unsafe: unsafeWater(course, Math.min(waters.minutes, last + Math.ceil(duration))),
  };
  return { plan, sail, start };
}

export function planPassage(planning: Planning, request: PlanRequest): Plan {
  return sailPlan(planning, request).plan;
}
