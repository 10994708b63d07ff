import { lowest } from '../base/maths.ts';
import { MINUTE } from '../base/units.ts';
import { densityAt, marginAt } from '../clearance/budget.ts';
import { hearSounders, type SounderWitness } from '../sensing/depth.ts';
import { adoptStray, isDisputed } from '../sensing/position/track.ts';
import { witnessesOf } from '../sensing/sensors.ts';
import { floatHull, type Hull } from '../ship/hull.ts';
import { judgeWater } from './hull-in-water.ts';
import type { Situation, Surroundings } from './situation.ts';
import type { MonitorState } from './state.ts';
import { surroundingsOf } from './surroundings.ts';
import { voyageNow } from './voyage-now.ts';
import type { World } from './world.ts';

/** From all that the monitor remembers to the situation now. */

/** Far from the channel no chart hangs on the position, and a reckoning would only drift. */
const IDLE_DISPUTE = 10 * MINUTE;

function hear(state: MonitorState, around: Surroundings, hull: Hull | null, at: number): SounderWitness | null {
  const { sensors, ship } = around;
  const sounder = hearSounders(witnessesOf(state.sensors, 'depth'), { soundings: state.soundings, ship, hull, at });
  if (sounder) sensors.depth = { ...sensors.depth, value: sounder.slot.value, slot: sounder.slot };
  return sounder;
}

function situationIn(world: World, state: MonitorState, around: Surroundings, main: boolean, at: number): Situation {
  const { ship, reach } = around;
  if (!ship) {
    const unknown = {
      voyage: null,
      hull: null,
      heel: null,
      chart: null,
      budget: null,
      bankGap: null,
      outlook: null,
      view: null,
    };
    const sounder = hear(state, around, null, at);
    return Object.assign(around, unknown, {
      sounder,
      mud: null,
      overHole: false,
      partlyUnknown: false,
      bankAhead: null,
      shoal: null,
      meetings: [],
      charted: [],
      allowed: null,
      steering: null,
    });
  }
  const plain = voyageNow(world, state, around, ship, at);
  const hull = floatHull(ship, densityAt(plain, reach));
  const heard = hear(state, around, hull, at);
  return Object.assign(around, judgeWater(world, state, around, { plain, hull, heard, main }, at));
}

/** The place with the least water, under the lowest speed limit of them all. */
function worstOf(main: Situation, rivals: Situation[]): Situation {
  const all = [main, ...rivals];
  const margin = ({ chart, motion }: Situation): number =>
    chart ? marginAt(chart, motion.through) : Number.POSITIVE_INFINITY;
  const shoalest = lowest(all, margin) ?? main;
  const { allowed, outlook, view } = lowest(all, (each) => each.allowed?.speed ?? Number.POSITIVE_INFINITY) ?? main;
  const blind = all.some((each) => each.blind);
  const bankGap = lowest(all, (each) => each.bankGap ?? Number.POSITIVE_INFINITY)?.bankGap ?? null;
  const ahead = outlook ? { outlook, view } : all.find((each) => each.outlook);
  return {
    ...shoalest,
    allowed: blind ? null : allowed,
    outlook: ahead?.outlook ?? null,
    view: ahead?.view ?? null,
    bankAhead: all.find((each) => each.bankAhead)?.bankAhead ?? null,
    blind,
    overHole: all.some((each) => each.overHole),
    bankGap,
  };
}

function endIdleDispute({ fairway }: World, { sensors, disputed }: Surroundings, at: number): void {
  const track = sensors.position.slot?.track;
  if (disputed || !track?.stray || !isDisputed(track)) return;
  if (!fairway || at - track.stray.since > IDLE_DISPUTE) adoptStray(track);
}

export function assess(world: World, state: MonitorState, at: number): Situation {
  const [around, ...others] = surroundingsOf(world, state, at);
  endIdleDispute(world, around, at);
  const main = situationIn(world, state, around, true, at);
  if (others.length === 0) return main;
  return worstOf(
    main,
    others.map((other) => situationIn(world, { ...state, ahead: null }, other, false, at)),
  );
}
