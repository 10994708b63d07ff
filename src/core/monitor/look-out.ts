import { bankAhead, HORIZON_S } from '../clearance/ahead/bank-ahead.ts';
import { isOutdated, type ViewAhead, type Viewpoint, viewAhead } from '../clearance/ahead/view.ts';
import { budgetAt, marginAt, type Place, type Voyage } from '../clearance/budget.ts';
import { midshipsOf } from '../clearance/channel-position.ts';
import { type Way, wayOf } from '../clearance/path/way.ts';
import { isQuay, type Lying, placeOver } from '../clearance/under-hull.ts';
import { gapOf, type Patch } from '../water/seabed/seabed.ts';
import type { Surroundings } from './situation.ts';
import type { MonitorState } from './state.ts';
import type { World } from './world.ts';

/** Looks along her path, for the water in it and for a bank that she is closing on. */

export interface Lookout extends Pick<Viewpoint, 'heel' | 'meetings' | 'here'> {
  voyage: Voyage;
  place: Place;
  lying: Lying | null;
}

function wayNow({ sensors, motion, fix }: Surroundings, { ship }: Voyage): Way | null {
  const position = sensors.position.value;
  if (!position || motion.heading === null) return null;
  return wayOf(ship, fix?.midships ?? midshipsOf(ship, position, motion.heading), motion.heading, motion);
}

/** A survey's unevenness beside her lane is no bank. */
const BANK_RISE = 0.3;

/** The least depth that her budget and the look-ahead already answer for, as far as a bank is looked for. */
function depthJudged({ lying }: Lookout, view: ViewAhead | null, way: Way): number {
  const near = view?.cellsAhead.filter(({ distance }) => distance <= HORIZON_S * way.speed) ?? [];
  const patches = [...(lying?.fix.patches ?? []), ...near.flatMap(({ lane }) => lane.patches)];
  return Math.min(...patches.map(({ depth }) => depth));
}

/** A ship that is berthing means to come up to the quay. */
function isFoul(patch: Patch, judged: number, { voyage, place }: Lookout, { motion }: Surroundings): boolean {
  if (patch.surveyed ? patch.depth > judged - BANK_RISE : gapOf(patch) >= 0) return false;
  if (motion.manoeuvring && isQuay(patch, voyage.ship, place.tide)) return false;
  return marginAt(budgetAt(voyage, placeOver(patch, place)), motion.through) < 0;
}

/** Looks ahead if the last look is out of date, and then gives the new view. */
export function renewView(world: World, state: MonitorState, around: Surroundings, lookout: Lookout): ViewAhead | null {
  const { fairway: waterway, stream } = world;
  const { fix, reach, motion, clock, sensors } = around;
  if (!waterway || !sensors.position.value || world.skipsLookAhead) {
    state.ahead = null;
    return null;
  }
  if (!isOutdated(state.ahead, fix, motion.through)) return null;
  const { voyage, lying, heel, meetings, here } = lookout;
  const way = wayNow(around, voyage);
  const { onCurve = null, depthOutside = null } = lying ?? {};
  const viewpoint = { fix, reach, onCurve, way, motion, time: clock.utc, heel, depthOutside, meetings, here };
  const view = viewAhead(voyage, { waterway, tide: around.tideAt, stream }, viewpoint);
  const judged = way && waterway.grid ? depthJudged(lookout, view, way) : 0;
  const bank =
    lying &&
    way &&
    bankAhead({
      waterway,
      curve: lying.curve,
      size: voyage.ship,
      way,
      onCurve: lying.onCurve,
      onChart: reach !== null,
      followsChannel: !motion.manoeuvring && (!waterway.grid || reach !== null),
      isFoul: (patch) => isFoul(patch, judged, lookout, around),
    });
  const from = { distance: fix?.distance ?? null, direction: fix?.direction ?? null, speed: motion.through };
  state.ahead = Object.assign(from, { outlook: view?.outlook ?? null, bank });
  return view;
}
