import { DAY, KNOT } from '../../core/base/units.ts';
import { prepare, type World } from '../../core/monitor/world.ts';
import type { Setup } from '../../core/setup/setup.ts';
import { icorels } from '../../core/ship/squat/icorels.ts';
import type { LogLine } from '../logs/read-logs.ts';
import { detourAt, siltAt } from './demo-seabed.ts';
import { type Passage, type Progress, simulate } from './simulate.ts';

const DEMO_START = Date.parse('2026-03-16T15:00:00Z');

/** The example's port with a low swell from the south-east, and a ship whose stability is known. */
export function withDemoSwell(setup: Setup): Setup {
  const swell = { height: 0.6, periodS: 12, fromDeg: 135 };
  return {
    ...setup,
    ship: setup.ship && { ...setup.ship, gm: 1.5 },
    conditions: { ...setup.conditions, wavePeriodS: 6, waveFromDeg: 200, swell },
  };
}

const SERVICE_SPEED = 7.8 * KNOT;
const ACCELERATION = (2.4 * KNOT) / 60;
const REST_SECONDS = 660;

const DEMO_SHIP = {
  acceleration: ACCELERATION,
  // Not the monitor's formula, so that the prediction and the instruments differ as they do at sea.
  squat: (flow, speed) => icorels.curve(flow)(speed),
  roughness: 1,
  overdepth: 0.3,
  detour: detourAt,
  dropouts: 0.02,
} satisfies Partial<Passage>;

/** A helm that holds `speed`, stops at `end`, and ends the passage after a rest there. */
export function sailTo(end: number, speed: (progress: Progress) => number): Passage['helm'] {
  let stoppedAt: number | null = null;
  let sign: number | null = null;
  return (progress) => {
    sign ??= Math.sign(end - progress.distance);
    const toGo = (end - progress.distance) * sign;
    if (toGo < 1) stoppedAt ??= progress.seconds;
    if (stoppedAt !== null) return progress.seconds - stoppedAt < REST_SECONDS ? 0 : null;
    return Math.min(speed(progress), Math.sqrt(ACCELERATION * toGo * 0.5));
  };
}

/** A helm that lies at rest for five minutes, and then holds `speed` out to `end`. */
export function leaveFor(end: number, speed: (progress: Progress) => number): Passage['helm'] {
  return (progress) => (progress.seconds < 300 ? 0 : progress.distance > end ? speed(progress) : null);
}

const PAST = [
  { name: 'Example Dawn', draught: 13.2, knots: 9, daysAgo: 44 },
  { name: 'Example Dawn', draught: 12.4, knots: 8.5, daysAgo: 43 },
  { name: 'Example Meridian', draught: 13.8, knots: 8.8, daysAgo: 20 },
  { name: 'Example Meridian', draught: 13.6, knots: 11.5, daysAgo: 18.7 },
  { name: 'Example Star', draught: 14.5, knots: 8.9, daysAgo: 6 },
];

/** Before the survey, ships went by the reaches. */
const SURVEYED_DAYS_AGO = 19;

interface Simulated {
  world: World;
  lines: Iterable<LogLine>;
}

function worldWith(
  setup: Setup,
  { name, draught }: { name: string; draught: number },
  has: { survey: boolean; swell: boolean },
): World {
  const channel = setup.channel && !has.survey ? { ...setup.channel, seabed: undefined } : setup.channel;
  const conditions = has.swell ? setup.conditions : { ...setup.conditions, wavePeriodS: undefined, swell: undefined };
  const ship = setup.ship && { ...setup.ship, name, draughtFore: draught, draughtAft: draught };
  return prepare({ ...setup, channel, conditions, ship }, 'simulation');
}

/** Transits of earlier weeks, in and out by turns, for the review pages to show. */
export function* pastTransits(setup: Setup): Generator<Simulated> {
  for (const [index, { knots, daysAgo, ...ship }] of PAST.entries()) {
    const world = worldWith(setup, ship, { survey: daysAgo <= SURVEYED_DAYS_AGO, swell: index === PAST.length - 1 });
    const [sea, berth, speed] = [8000, (world.fairway?.length ?? 0) - 400, knots * KNOT];
    const voyage =
      index % 2 === 0
        ? ({ direction: 'inbound', distance: sea, speed, helm: sailTo(berth, () => speed) } as const)
        : ({ direction: 'outbound', distance: berth, speed: 0, helm: leaveFor(sea, () => speed) } as const);
    yield {
      world,
      lines: simulate(world, {
        ...DEMO_SHIP,
        ...voyage,
        silt: siltAt,
        start: DEMO_START - daysAgo * DAY,
        seed: 100 + index,
      }),
    };
  }
}

const OTHERS = [
  { name: 'Example Dawn', draught: 12.4, knots: 8, distance: 21_000, direction: 'outbound' },
  { name: 'Example Meridian', draught: 14.4, knots: 13.5, distance: 14_000, direction: 'outbound' },
  { name: 'Example Tern', draught: 11, knots: 8, distance: 2000, direction: 'inbound' },
] as const;

/** The ships that are under way in the port beside the demo's own. */
export function otherShips(setup: Setup): Simulated[] {
  return OTHERS.map(({ knots, distance, direction, ...ship }, index) => {
    const [world, speed] = [worldWith(setup, ship, { survey: false, swell: false }), knots * KNOT];
    const helm = sailTo(direction === 'inbound' ? (world.fairway?.length ?? 0) - 400 : -1500, () => speed);
    return {
      world,
      lines: simulate(world, { ...DEMO_SHIP, direction, distance, speed, helm, start: DEMO_START, seed: 200 + index }),
    };
  });
}

/** The demo ship comes in too fast, slows, berths, sails, and so on without end. */
export function* demoLines(world: World): Generator<LogLine> {
  const berth = (world.fairway?.length ?? 0) - 400;
  let start = yield* simulate(world, {
    ...DEMO_SHIP,
    start: DEMO_START,
    direction: 'inbound',
    distance: 8000,
    speed: 11.4 * KNOT,
    helm: sailTo(berth, ({ seconds }) => (seconds < 48 ? 13.4 * KNOT : SERVICE_SPEED)),
    seed: 0,
  });
  for (let seed = 1; ; seed++) {
    const inbound = seed % 2 === 0;
    const [distance, end] = inbound ? [-1500, berth] : [berth, -1500];
    const helm = sailTo(end, () => SERVICE_SPEED);
    start = yield* simulate(world, {
      ...DEMO_SHIP,
      start,
      direction: inbound ? 'inbound' : 'outbound',
      distance,
      speed: 0,
      helm,
      seed,
    });
  }
}
