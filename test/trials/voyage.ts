import { chance, DEG, G, KN } from './chance.ts';
import { CONDUCT } from './conduct.ts';
import { squatOf } from './physics.ts';
import { drawPort, drawShip } from './port.ts';

/** Draws a whole voyage from a seed: the port, the ship, her instruments, and how she is sailed. */

const KINDS = ['sound', 'obeying', 'careless', 'blunder', 'planned', 'faulty'];
/** Each fault, and the instruments that she must have for it. */
const FAULTS = {
  'local time': [],
  'position leaps': [],
  'position freezes': [],
  silence: [],
  'no-bottom code': ['sounder'],
  'sounder dies': ['sounder'],
  'log falls': ['log'],
  'compass leaps': ['receiver', 'plug'],
};

function drawBridge({ oneOf, happens }) {
  const fit = oneOf('full', 'full', 'basic', 'plug');
  const full = fit === 'full';
  return {
    fit,
    receiver: fit !== 'plug',
    plug: fit === 'plug' || (full && happens(0.5)),
    sounder: fit !== 'plug',
    log: full,
    rateOfTurn: full || happens(0.3),
    wind: full && happens(0.7),
    roll: full && happens(0.4),
    antennaOnCard: fit !== 'plug' || happens(0.5),
    transducerOnCard: happens(0.7),
  };
}

/** What each kind of passage is dredged for. A sound one has room for all that the monitor must assume. */
function dredgingFor(kind: string, { between, happens }, { speed, basinSpeed, unseen }) {
  const ample = (reach) => (reach.place === 'basin' ? basinSpeed : speed) + unseen() + 0.3 * KN;
  if (kind === 'sound' || kind === 'blunder') return { speedFor: ample, spare: () => between(0.1, 0.6), isSound: true };
  if (kind === 'obeying' || kind === 'planned')
    return { speedFor: () => between(5.5 * KN, speed), spare: () => between(0, 0.3) };
  // Most of the way is sound, so that the monitor has every chance to say `safe` at the one place that is not.
  const isHazard = (reach) => {
    reach.hazard ??= reach.place === 'channel' && happens(kind === 'faulty' ? 0.6 : 0.25);
    return reach.hazard;
  };
  return {
    speedFor: (reach) => (isHazard(reach) ? between(4 * KN, speed) : speed + unseen()),
    spare: (reach) => (!isHazard(reach) ? between(0, 0.2) : happens(0.2) ? between(-2.5, -0.5) : between(-0.6, 0)),
    dredgedAsStraight: happens(0.5),
  };
}

function drawError({ between, oneOf }, { line, track, ship }, sign: number) {
  const arcs = track.pieces.filter(({ curvature }) => curvature !== 0);
  const kind = oneOf('wrong course', 'helm left on', arcs.length > 0 ? 'missed turn' : 'wrong course');
  const arc = 2 * Math.floor(between(0, arcs.length / 2));
  const turnAt =
    kind === 'missed turn' && track.at(sign > 0 ? arcs[arc].start : arcs[arc + 1].start + arcs[arc + 1].length);
  const anywhere = between(track.legStart(1), track.length - 6 * ship.length);
  // A turn is missed from where the wheel should go over, a quarter of her length before the arc.
  const run = turnAt ? line.foot(turnAt.x, turnAt.y).run - (sign * ship.length) / 4 : anywhere;
  return { kind, run, angle: oneOf(-1, 1) * between(3, 14) * DEG, began: null };
}

/** Another ship comes the other way, and on her present way meets her in the middle of a two-lane reach's straight. */
function drawMeeting(voyage, seed: number, { between }) {
  const { port, kind, sign } = voyage;
  const straight = port.line.pieces.find(({ leg, curvature }) => port.reaches[leg].lanes === 2 && curvature === 0);
  if (!straight) return null;
  const steered = port.track.pieces.find(({ leg, curvature }) => leg === straight.leg && curvature === 0);
  const middle = port.track.at(steered.start + steered.length / 2);
  const { run } = port.line.foot(middle.x, middle.y);
  for (const state of CONDUCT[kind === 'obeying' ? 'careless' : kind](voyage, chance(seed))) {
    if ((state.run - run) * sign >= 0) {
      const size = between(0.5, 1);
      return {
        run,
        second: state.second,
        speed: between(6, 10) * KN,
        length: port.ship.length * size,
        beam: port.ship.beam * size,
      };
    }
  }
  return null;
}

function drawShoal({ between }, { port, sign, speed }) {
  const from = between(port.line.legStart(1), port.line.length - 4 * port.ship.length);
  const tide = port.tide((sign > 0 ? from : port.line.length - from) / speed);
  const reach = port.reaches[port.line.legAt(from)];
  const [left, gap] = [between(0.15, port.rules.minClearance - 0.1), (reach.width - port.ship.beam) / 2];
  const squat = squatOf(port.ship, reach, { depth: port.ship.draught + left + 0.7, tide, speed, gap, centreGap: gap });
  const depth = port.ship.draught - tide + squat + left;
  return { from, to: from + between(40, 250), depth, soundedS: 0 };
}

/** Most faults come a little before a hazard, where they can hide it. */
function drawFault({ between, oneOf }, { reaches, line }, bridge, sign: number, speed: number) {
  const hazards = reaches.flatMap(({ hazard }, leg) =>
    hazard ? [sign > 0 ? line.legStart(leg) : line.length - line.legStart(leg + 1)] : [],
  );
  const before = oneOf(0, between(0, 0.8 * line.length), ...hazards);
  const kinds = Object.keys(FAULTS).filter((kind) => FAULTS[kind].every((fitted) => bridge[fitted]));
  return { kind: oneOf(...kinds), second: Math.round(Math.max(30, before / speed - between(0, 200))) };
}

export function drawVoyage(seed: number) {
  const draw = chance(seed);
  const { between, oneOf, happens } = draw;
  const kind = KINDS[seed % KINDS.length];
  const [ship, bridge] = [drawShip(draw), drawBridge(draw)];
  const fastest = (kind === 'sound' || kind === 'blunder' ? 0.42 : 0.55) * Math.sqrt(G * 1.1 * ship.draught);
  const [speed, basinSpeed] = [Math.min(between(7, 14) * KN, fastest), between(3, 4.5) * KN];
  const meets = kind !== 'planned' && kind !== 'blunder' && happens(0.7);
  const unseen = () => (bridge.log ? 0 : 2 * KN);
  const port = drawPort(draw, ship, { speed, meets, ...dredgingFor(kind, draw, { speed, basinSpeed, unseen }) });
  const sign = oneOf(1, -1);
  const voyage = {
    ...{ seed, kind, port, bridge, sign, speed, basinSpeed },
    start: Date.UTC(2026, 0, 1) + Math.floor(between(0, 525_600)) * 60_000,
    residual: between(-1, 1) * port.currentKn * KN,
    wind: { speed: between(0, 18) * KN, from: between(0, 2 * Math.PI) },
    joins: sign > 0 && happens(0.35),
    tug: kind === 'sound' && happens(0.5),
    error: kind === 'blunder' ? drawError(draw, port, sign) : null,
    fault: kind === 'faulty' ? drawFault(draw, port, bridge, sign, speed) : null,
    meeting: null,
    plan: null,
  };
  if (meets) voyage.meeting = drawMeeting(voyage, seed + 1, draw);
  if ((kind === 'careless' || kind === 'faulty') && happens(kind === 'faulty' ? 0.25 : 0.6))
    port.shoals.push(drawShoal(draw, voyage));
  return voyage;
}
