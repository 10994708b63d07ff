import { limit } from './chance.ts';
import { SHOAL_SLOPE_M } from './config.ts';
import { squatOf } from './physics.ts';

/** The true clearance, by brute force: the bed is sounded under a fine grid of points on the hull. */

const GRID = 3;
const OPEN_SEA = 60;

/** Her edge every 3 m, and her bottom every 15 m. The ends are rounded. */
export function hullPoints({ length, beam }) {
  const points = [];
  const steps = Math.ceil(length / GRID);
  for (let step = 0; step <= steps; step++) {
    const along = length * (step / steps - 0.5);
    const half = (beam / 2) * Math.min(1, 0.5 + (5 * (length / 2 - Math.abs(along))) / length);
    const across = step === 0 || step === steps ? Math.ceil(half / GRID) * 2 : step % 5 === 0 ? 2 : 1;
    for (let side = 0; side <= across; side++) points.push([along, half * ((2 * side) / across - 1)]);
  }
  return points;
}

/** In a surveyed port the deeper of two reaches is dredged this far into the other, as real ones are. */
const OVERLAP = 50;

function floorAt(port, reach, { run, leg, offset }, isKnown) {
  let depth = reach.depth;
  if (reach.surveyed) {
    const { at, deeper } = reach.surveyed;
    const side = Math.min(SHOAL_SLOPE_M, at - 1, reach.length - at - 1);
    depth += deeper * Math.min(1, Math.abs(run - port.line.legStart(leg) - at) / side);
  }
  if (port.survey) {
    const neighbours = [run - OVERLAP, run + OVERLAP].map((near) => port.reaches[port.line.legAt(near)]);
    depth = Math.max(depth, ...neighbours.map((each) => each.depth));
    for (const { from, to, left, right, depth: least } of port.survey.patches)
      if (run > from && run < to && offset > left && offset < right) depth = Math.min(depth, least);
  }
  for (const shoal of port.shoals) {
    if (run > shoal.from && run < shoal.to && isKnown(shoal)) depth = Math.min(depth, shoal.depth);
  }
  return depth;
}

/** Below chart datum. A shoal that is on no chart counts only if `isKnown` says so. */
export function bedAt(port, foot, isKnown = (_shoal) => true) {
  const reach = port.reaches[foot.leg];
  if (foot.run < 0) return Math.min(OPEN_SEA, reach.depth - foot.run / 400);
  const floor = floorAt(port, reach, foot, isKnown);
  if (reach.section === 'open') return floor;
  const beyond = foot.off - reach.width / 2;
  return beyond <= 0 ? floor : limit(floor - beyond / reach.bankSlope, reach.outsideDepth ?? -9, floor);
}

export function pointOfHull({ x, y, heading }, along: number, across: number) {
  const [sin, cos] = [Math.sin(heading), Math.cos(heading)];
  return { x: x + along * sin + across * cos, y: y + along * cos - across * sin };
}

/** For each reach under her: its least depth, and how far she lies to each side of its centre line. */
function survey(port, points, state, isKnown) {
  const near = port.line.near(state.run, 1.5 * port.ship.length + 2 * Math.abs(state.offset));
  const [sin, cos] = [Math.sin(state.heading), Math.cos(state.heading)];
  const parts = [];
  for (const [along, across] of points) {
    const foot = port.line.foot(state.x + along * sin + across * cos, state.y + along * cos - across * sin, near);
    parts[foot.leg] ??= { reach: port.reaches[foot.leg], depth: OPEN_SEA, left: foot.offset, right: foot.offset };
    const part = parts[foot.leg];
    part.depth = Math.min(part.depth, bedAt(port, foot, isKnown));
    part.left = Math.min(part.left, foot.offset);
    part.right = Math.max(part.right, foot.offset);
  }
  return parts.filter(Boolean);
}

/** The config describes a bank, and 100 m of what lies behind it. Of land further off it says nothing. */
function isCharted({ section, width, bankSlope, depth, outsideDepth = 0 }, left: number, right: number) {
  return section === 'open' || Math.max(left, -right) < width / 2 + bankSlope * (depth - outsideDepth) + 100;
}

/** What is left under her keel, and her squat where that is least. */
export function trueClearance(port, points, state, isKnown) {
  const { ship } = port;
  const tide = port.tide(state.second);
  const parts = survey(port, points, state, isKnown);
  const swept = Math.max(...parts.map(({ right }) => right)) - Math.min(...parts.map(({ left }) => left));
  const pastEnd = state.run + ship.length / 2 > port.line.length;
  let least = { clearance: OPEN_SEA, squat: 0, charted: true };
  for (const { reach, depth: charted, left, right } of parts) {
    const depth = Math.max(0.1, charted + tide);
    const gap = reach.width / 2 - Math.max(right, -left);
    const flow = {
      depth,
      tide,
      speed: Math.abs(state.speed),
      gap,
      centreGap: (reach.width - swept) / 2,
      drift: state.drift,
    };
    const squat = squatOf(ship, reach, flow) * (state.meeting ? 1.8 : 1);
    const clearance = depth - ship.draught - squat - (ship.beam / 2) * Math.abs(Math.sin(state.heel)) - state.heave;
    if (clearance < least.clearance)
      least = { clearance, squat, charted: (Boolean(port.survey) || isCharted(reach, left, right)) && !pastEnd };
  }
  // In a swell the margin is kept beyond her significant motion, and a single wave may take some of it.
  const { significant = 0, dip = 0 } = state.swell ?? {};
  return { ...least, clearance: least.clearance - significant, underKeel: least.clearance - dip };
}
