import { item, lowest } from '../base/maths.ts';
import { figure, isoTime, roundDown } from '../base/rounding.ts';
import { KNOT, MINUTE } from '../base/units.ts';
import { clearanceAt, marginAt, type Voyage } from '../clearance/budget.ts';
import type { SeaSources } from '../monitor/sea-now.ts';
import { STEERAGE } from '../ship/drift/lane.ts';
import { signOf } from '../water/channel/direction.ts';
import type { TideField } from '../water/tide/field.ts';
import type { Waterway } from '../water/waterway.ts';
import { layCourse } from './course.ts';
import { meetingSpeed } from './course-cell.ts';
import { LEAST_PROGRESS } from './crossing.ts';
import { draughtCurve, minutesOfCurve } from './draught-curve.ts';
import { forecastFor } from './forecast.ts';
import { DRAUGHTS, deepest, greatestInWaves, judge, type Lay, loadedTo, type Verdict } from './greatest-draught.ts';
import { LONGEST_PASSAGE_MINUTES, type Obstacle, type Plan, type PlanRequest } from './request.ts';
import { type Sail, sailorOf } from './sail.ts';
import { runsOf, unsafeWater } from './unsafe.ts';
import { type Waters, watersFor } from './waters.ts';

export interface Planning {
  voyage: Voyage;
  fairway: Waterway;
  tide: TideField;
  /** The distances of the tide stations. */
  stations: number[];
  seas: SeaSources;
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

/** What a request comes to. Departures are the whole minutes from `start` to `last`, at the channel's first end. */
interface Setting {
  start: number;
  last: number;
  waters: Waters;
  lay: Lay;
  timeOf(minute: number): string;
}

function settingOf({ voyage, fairway, tide, stations, seas }: Planning, request: PlanRequest): Setting {
  const start = Math.ceil(request.from / MINUTE) * MINUTE;
  const last = Math.max(0, Math.floor((request.from - start) / MINUTE + request.hours * 60));
  const speed = request.speed === 'best' ? null : request.speed * KNOT;
  const againstCurrent = (speed ?? STEERAGE) - voyage.conditions.currentKn * KNOT;
  const slowest = Math.max(LEAST_PROGRESS, Math.min(againstCurrent, STEERAGE) / 2);
  const longest = Math.min(LONGEST_PASSAGE_MINUTES, Math.ceil(fairway.length / slowest / 60) + 60);
  const [waters, forecast] = [
    watersFor(tide, stations, start, last + longest),
    forecastFor(seas, start, last + longest),
  ];
  const intention = { sign: signOf(request.direction), speed, withoutLog: request.log === 'none', forecast };
  const sailed = {
    ...voyage,
    time: start + last * MINUTE,
    reported: forecast?.roughest.reported,
    old: forecast?.roughest.old,
  };
  const lay: Lay = (draught, moving = draught) =>
    layCourse({ ...loadedTo(sailed, draught), movesAs: loadedTo(sailed, moving).ship }, fairway, intention, waters);
  return { start, last, waters, lay, timeOf: (minute) => isoTime(start + Math.round(minute * 60) * 1000) };
}

function curveOf(
  { last, waters, lay, timeOf }: Setting,
  place: number,
  own: number,
  greatest: number | undefined,
): Plan['curve'] {
  const minutes = minutesOfCurve(last);
  const tides = minutes.map((minute) => waters.tideOver({ from: place, to: place })(minute, minute));
  const known = tides.filter((tide) => !Number.isNaN(tide));
  const least = Math.max(DRAUGHTS.least, (greatest ?? 0) - 1.2 * (Math.max(...known) - Math.min(...known)) - 0.5);
  const draughts =
    greatest === undefined
      ? []
      : draughtCurve((draught) => sailorOf(lay(draught, own)), minutes, { own, least, most: greatest });
  return minutes.map((minute, at) => ({
    departure: timeOf(minute),
    tide: Number.isNaN(tides[at]) ? null : figure(tides[at]),
    draught: draughts[at] ? Math.min(draughts[at], roundDown(greatest ?? 0, 2)) : null,
  }));
}

export function sailPlan(planning: Planning, request: PlanRequest): { plan: Plan; sail: Sail; start: number } {
  const [{ voyage, fairway }, setting] = [planning, settingOf(planning, request)];
  const { start, last, waters, lay, timeOf } = setting;
  const draught = request.draught ?? deepest(voyage.ship);
  const course = lay(draught);
  const sail = sailorOf(course);
  const verdicts = Array.from({ length: last + 1 }, (_, minute) => judge(sail, minute));
  const windows = runsOf(last, (minute) => item(verdicts, minute).open);
  const greatest = request.brief ? null : greatestInWaves(lay, verdicts, draught);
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
    ...(request.curve && {
      curve: curveOf(setting, request.direction === 'inbound' ? 0 : fairway.length, draught, greatest?.draught),
    }),
  };
  return { plan, sail, start };
}

export function planPassage(planning: Planning, request: PlanRequest): Plan {
  return sailPlan(planning, request).plan;
}
