import { DEG, G, KN, limit } from './chance.ts';
import { mapAt } from './earth.ts';
import { lineOf } from './line.ts';
import { heelInTurn, squatOf } from './physics.ts';
import { drawSwell } from './swell.ts';

/** Draws a ship, and a port that she can use. */

export const TIDE_PERIOD_S = 44_712;

export function drawShip({ between, oneOf, happens }) {
  const type = oneOf('container', 'container', 'bulk', 'tanker', 'general-cargo', 'ro-ro');
  const full = type === 'bulk' || type === 'tanker';
  const length = Math.round(between(90, type === 'general-cargo' ? 190 : 390));
  const beam = Math.round(length / between(6, 7.3));
  const draught = Math.round((10 * beam) / between(2.7, 3.4)) / 10;
  const tender = happens(0.5);
  return {
    type,
    length,
    beam,
    draught,
    block: Math.round(100 * (full ? between(0.8, 0.86) : between(0.6, 0.74))) / 100,
    // A ship whose card gives no GM is one whose heel in a turn is negligible.
    tender,
    gm: tender ? between(0.9, 4) : 1000,
    kg: beam * between(0.33, 0.43),
    antennaFromBow: Math.round(length * oneOf(between(0.7, 0.9), between(0.3, 0.5), between(0.08, 0.2))),
    antennaToStarboard: Math.round(oneOf(0, between(-0.4, 0.4)) * beam),
    transducerFromBow: Math.round(length * between(0.04, 0.6)),
    slowingKnPerMin: oneOf(0.5, 0.7, 1),
  };
}

function drawSection({ between, oneOf, happens }, ship, place: string) {
  const { beam, length, draught } = ship;
  if (place === 'basin')
    return { section: 'canal', bankSlope: 0, width: Math.round(length * between(1.5, 2)), lanes: 1 };
  if (place === 'roads')
    return { section: 'open', ...(happens(0.6) && { width: Math.round(between(12, 30) * beam) }), lanes: 1 };
  const lanes = happens(0.25) ? 2 : 1;
  const width = Math.round(beam * (lanes === 2 ? between(9, 12) : between(5, 8)));
  const section = oneOf('trench', 'trench', 'canal', 'open');
  if (section === 'open') return { section, width, lanes };
  const outsideDepth = section === 'trench' ? Math.round(draught * between(0.2, 0.6)) : undefined;
  return { section, width, lanes, bankSlope: oneOf(0, 2, 3, 5, 8), outsideDepth };
}

/** A bend is in the config as a radius, as a drawn arc, or as a bare corner that the helmsman rounds widely. */
function drawBend(draw, ship, before, reach, speed: number) {
  const { between, oneOf, happens } = draw;
  if (!before || reach.place === 'basin' || happens(0.35)) return { turn: 0, radius: 0, steered: 0, form: 'corner' };
  const form = oneOf('radius', 'drawn', 'corner');
  const turn = oneOf(-1, 1) * between(8, form === 'corner' ? 35 : oneOf(45, 45, 90)) * DEG;
  const leastByHeel = (speed ** 2 * (ship.kg - ship.draught / 2)) / (G * ship.gm * Math.tan(4 * DEG));
  const radius = Math.round(Math.max(leastByHeel, ship.length * between(4, 9)));
  if (form !== 'corner') return { turn, radius, steered: radius, form };
  const secant = 1 / Math.cos(turn / 2);
  const widest =
    ((Math.min((before.width ?? 500) / before.lanes, (reach.width ?? 500) / reach.lanes) / 2) * secant - ship.beam) /
    (secant - 1);
  return { turn, radius: 0, steered: Math.min(widest * between(0.92, 1), ship.length * (ship.tender ? 60 : 10)), form };
}

function drawStream({ between, happens }, reach, bearing: number) {
  if (reach.place === 'basin' || !happens(0.3)) return undefined;
  const across = reach.section === 'canal' ? 0 : between(-20, 20);
  const [set, peak] = [bearing / DEG + across, between(0.4, 1.4)];
  return Array.from({ length: 13 }, (_, row) => {
    const flow = -peak * Math.sin(((row - 6) * Math.PI) / 6);
    return {
      hour: row - 6,
      setDeg: Math.round(set + (flow < 0 ? 900 : 720)) % 360,
      driftKn: Math.round(Math.abs(flow) * 100) / 100,
    };
  });
}

/** The water that leaves her the margin at a speed, with every allowance at its most. */
function depthFor(port, index: number, speed: number, meets: boolean) {
  const { ship, reaches, rules, waveHeight, lowTide } = port;
  const reach = reaches[index];
  const bends = [reach, reaches[index + 1]].filter((each) => each?.turn && !port.dredgedAsStraight);
  const turning = Math.max(
    0,
    ...bends.map(({ steered }) => Math.abs(heelInTurn(ship, speed, (1.25 * speed) / steered))),
  );
  const rolling = reach.exposure === 'outer' ? 0.6 * DEG * waveHeight : 0;
  const heel = (ship.beam / 2) * Math.sin(Math.max(rules.assumedHeelDeg * DEG, 0.4 * DEG + turning + rolling));
  const waves = reach.exposure === 'outer' ? 0.6 * waveHeight + port.forSwell : 0;
  const fixed = ship.draught + rules.minClearance + heel + waves;
  const drift = Math.max(0, ...bends.map(({ steered }) => (1.25 * ship.length) / 6 / steered));
  const centreGap = (reach.width - ship.beam) / 2;
  const lane = reach.lanes === 2 ? reach.width / 4 : 0;
  const byWall = reach.place === 'basin' || bends.some(({ form }) => form === 'corner');
  const gap = byWall ? 0 : centreGap - lane - ship.beam / 2;
  const squatIn = (depth: number) =>
    squatOf(ship, reach, { depth, tide: lowTide, speed, gap, centreGap, drift }, true) * (meets ? 1.8 : 1);
  return Math.max(1.11 * ship.draught, fixed + squatIn(fixed + 0.8 * squatIn(fixed)));
}

function drawReaches(draw, ship, speed: number, bearing: number) {
  const places = ['roads', ...Array(draw.oneOf(1, 2, 2, 3)).fill('channel'), 'basin'];
  const outer = draw.oneOf(0, 1, 1, 2);
  const reaches = [];
  let course = bearing;
  for (const [index, place] of places.entries()) {
    const exposure = index < outer && place !== 'basin' ? 'outer' : 'inner';
    const reach = { name: `${place} ${index}`, place, exposure, ...drawSection(draw, ship, place) };
    Object.assign(reach, drawBend(draw, ship, reaches.at(-1), reach, speed));
    course += reach.turn;
    reaches.push(Object.assign(reach, { stream: drawStream(draw, reach, course) }));
  }
  const tangent = (reach) => (reach ? reach.steered * Math.tan(Math.abs(reach.turn) / 2) : 0);
  for (const [index, reach] of reaches.entries()) {
    const straight =
      ship.length * draw.between(3, 5) +
      (reach.lanes === 2 || reaches[index + 1]?.lanes === 2 || reaches[index - 1]?.lanes === 2 ? 1500 : 0);
    const bends = [tangent(reach), tangent(reaches[index + 1])];
    reach.length = Math.round(straight + bends[0] + bends[1]);
  }
  return reaches;
}

/** `speedFor(reach)` is the speed that a reach is dredged for; `spare(reach)` the water that it has beyond that. */
export function drawPort(draw, ship, { speed, speedFor, spare, meets, isSound = false, dredgedAsStraight = false }) {
  const { between, oneOf, happens } = draw;
  const bearing = between(0, 2 * Math.PI);
  const reaches = drawReaches(draw, ship, speed, bearing);
  const [amplitude, phase] = [oneOf(0, between(0.2, 1), between(1, 3)), between(0, TIDE_PERIOD_S)];
  const tide = (second: number) => amplitude * (1.1 + Math.cos((2 * Math.PI * (second - phase)) / TIDE_PERIOD_S));
  if (amplitude === 0) for (const reach of reaches) reach.stream = undefined;
  const port = {
    ship,
    reaches,
    tide,
    amplitude,
    hoursFromHighWater: (second: number) =>
      (((second - phase + 10.5 * TIDE_PERIOD_S) % TIDE_PERIOD_S) - TIDE_PERIOD_S / 2) / 3600,
    lowTide: Math.min(...Array.from({ length: 19 }, (_, step) => tide(step * 300))),
    map: mapAt(between(-72, 72), happens(0.05) ? between(179.95, 180) : between(-180, 180)),
    line: lineOf(bearing, reaches),
    track: lineOf(
      bearing,
      reaches.map((reach) => ({ ...reach, radius: reach.steered })),
    ),
    rules: { assumedHeelDeg: oneOf(0, 0, 1), minClearance: oneOf(0.5, 0.6, 1) },
    waveHeight: (Math.round(between(3, ship.length < 150 ? 12 : 20)) / 10) * Number(reaches[0].exposure === 'outer'),
    currentKn: oneOf(0.3, 0.5, 1),
    shoals: [],
    dredgedAsStraight,
    swell: reaches[0].exposure === 'outer' ? drawSwell(ship, bearing) : null,
    forSwell: 0,
  };
  // A prudent port dredges for the worst that a ship of unknown stability does in a beam swell.
  if (port.swell)
    Object.assign(port, { waveHeight: 0, forSwell: port.swell.height * (isSound ? 8 : port.swell.tight) });
  for (const [index, reach] of reaches.entries()) {
    const needed = depthFor(port, index, speedFor(reach), meets && reach.lanes === 2) + spare(reach) - port.lowTide;
    reach.depth = Math.ceil(100 * Math.max(needed, reach.place === 'roads' ? needed * between(0.9, 1.3) : 0)) / 100;
    if (reach.outsideDepth !== undefined) reach.outsideDepth = Math.round(reach.outsideDepth - port.lowTide);
    // A surveyed reach is deeper than that, but for one shoal.
    if (reach.place === 'channel' && !reach.turn && !reaches[index + 1].turn && happens(0.5))
      reach.surveyed = { at: reach.length * between(0.3, 0.7), deeper: between(0.2, 1.5) };
  }
  return port;
}

/** The stream's velocity to the east and north on the map. `residual` sets along the channel. */
export function streamAt(port, run: number, second: number, residual: number) {
  const reach = port.reaches[port.line.legAt(run)];
  const { bearing } = port.line.at(run);
  const along = reach.place === 'basin' ? 0 : residual;
  const flow = { x: along * Math.sin(bearing), y: along * Math.cos(bearing) };
  if (!reach.stream) return flow;
  const row = limit(port.hoursFromHighWater(second), -6, 5.999) + 6;
  for (const [index, share] of [
    [Math.floor(row), 1 - (row % 1)],
    [Math.floor(row) + 1, row % 1],
  ]) {
    const { setDeg, driftKn } = reach.stream[index];
    flow.x += share * driftKn * KN * Math.sin(setDeg * DEG);
    flow.y += share * driftKn * KN * Math.cos(setDeg * DEG);
  }
  return flow;
}
