import { DEG, KN, limit, wrap } from './chance.ts';
import { lanesOf, push, rateFor, rateOnTrack, shipAt, steam } from './helm.ts';

/** How each kind of passage is sailed. Each yields her state every second, and is sent the monitor's last snapshot. */

const HARBOUR_SPEED = 2.4 * KN;

function steerer(voyage, draw, laneAt = lanesOf(voyage)) {
  const wander = draw.wander((0.6 * DEG) / 60, 30);
  return (state) => rateOnTrack(voyage, state, laneAt) + wander();
}

function startOnTrack(voyage, run: number, speed: number) {
  const point = voyage.port.track.at(run, lanesOf(voyage)(run));
  return shipAt(voyage, { ...point, bearing: point.bearing + (voyage.sign > 0 ? 0 : Math.PI) }, speed);
}

/** Outside the roads, heading in to join them from the side. */
function startAside(voyage, draw, speed: number) {
  const { track, reaches } = voyage.port;
  const side = draw.oneOf(-1, 1);
  const off = (reaches[0].width ?? 500) / 2 + draw.between(100, 400);
  const point = track.at(-off / 0.45, side * off);
  return shipAt(voyage, { ...point, bearing: point.bearing - side * 0.45 }, speed);
}

function startOf(voyage, draw, speed: number) {
  const { port, sign, joins } = voyage;
  if (joins) return startAside(voyage, draw, speed);
  return startOnTrack(voyage, sign > 0 ? -port.ship.length : port.track.length - port.ship.length, speed);
}

function isUnderWay({ port: { line, ship }, sign }, { run, second }) {
  return second < 7000 && (sign > 0 ? run < line.length - 2 * ship.length : run > 0);
}

function* pushTo(voyage, state, offset: number, heading: number) {
  const { bearing } = voyage.port.line.at(state.run);
  while (Math.abs(state.offset - offset) > 0.4 || Math.abs(wrap(heading - state.heading)) > 0.2 * DEG) {
    const sideways = limit((offset - state.offset) / 70, -0.45, 0.45);
    const rate = limit(wrap(heading - state.heading) / 60, (-24 * DEG) / 60, (24 * DEG) / 60);
    push(voyage, state, { x: sideways * Math.cos(bearing), y: -sideways * Math.sin(bearing), rate });
    yield state;
  }
}

function* lieStill(voyage, state, seconds: number) {
  for (let second = 0; second < seconds; second++) {
    push(voyage, state, { x: 0, y: 0, rate: 0 });
    yield state;
  }
}

function berthOf({ port: { reaches, ship, line } }, draw) {
  const side = draw.oneOf(-1, 1);
  const wall = reaches.at(-1).width / 2;
  const [alongside, clear] = [side * (wall - ship.beam / 2 - 2), side * (wall - 0.62 * ship.length)];
  return { run: line.length - 0.8 * ship.length, alongside, clear, bearing: line.at(line.length).bearing };
}

function* comeIn(voyage, draw) {
  const { port, speed } = voyage;
  const berth = berthOf(voyage, draw);
  const basin = port.track.legStart(port.reaches.length - 1);
  const lanes = lanesOf(voyage);
  const steer = steerer(
    voyage,
    draw,
    (run) => lanes(run) + berth.clear * limit((run - basin) / port.ship.length / 2 - 0.4, 0, 1),
  );
  const braking = (0.9 * port.ship.slowingKnPerMin * KN) / 60;
  const state = startOf(voyage, draw, speed);
  while (state.run < berth.run - 30) {
    const toBasin = Math.max(0, port.line.legStart(port.reaches.length - 1) - port.ship.length / 2 - state.run);
    const approach = Math.sqrt(voyage.basinSpeed ** 2 + braking * toBasin);
    steam(voyage, state, {
      speed: Math.min(speed, approach, Math.sqrt(2 * braking * (berth.run - state.run))),
      rate: steer(state),
    });
    yield state;
  }
  yield* pushTo(voyage, state, berth.clear, berth.bearing);
  const heading = berth.bearing + (draw.happens(0.4) ? 0.999 * Math.PI : 0);
  yield* pushTo(voyage, state, berth.clear, heading);
  yield* pushTo(voyage, state, berth.alongside, heading);
  yield* lieStill(voyage, state, 120);
}

function* goOut(voyage, draw) {
  const { port, speed, basinSpeed } = voyage;
  const berth = berthOf(voyage, draw);
  const outward = berth.bearing + Math.PI;
  const state = shipAt(
    voyage,
    { ...port.line.at(berth.run, berth.alongside), bearing: draw.oneOf(outward, berth.bearing + 0.001) },
    0,
  );
  yield* lieStill(voyage, state, 60);
  yield* pushTo(voyage, state, berth.clear, state.heading);
  yield* pushTo(voyage, state, berth.clear / 4, outward);
  const steer = steerer(voyage, draw);
  const basin = port.line.legStart(port.reaches.length - 1);
  while (state.run > -port.ship.length) {
    const inBasin = state.run > basin - port.ship.length / 2;
    steam(voyage, state, { speed: inBasin ? Math.max(HARBOUR_SPEED, basinSpeed) : speed, rate: steer(state) });
    yield state;
  }
}

function* obey(voyage, draw) {
  const steer = steerer(voyage, draw);
  const state = startOf(voyage, draw, 3.2 * KN);
  let order = state.speed;
  while (isUnderWay(voyage, state)) {
    steam(voyage, state, { speed: order, rate: steer(state) });
    const { allowedKn, usedKn } = (yield state).speed;
    // She goes by the speed that the page shows, as a pilot would.
    if (allowedKn !== null && usedKn !== null)
      order = Math.min(voyage.speed, state.speed + (allowedKn - usedKn - 0.1) * KN);
    if (order < 2 * KN && state.speed < 2.2 * KN) return;
  }
}

function* pressOn(voyage, draw) {
  const steer = steerer(voyage, draw);
  const state = startOf(voyage, draw, voyage.speed);
  while (isUnderWay(voyage, state)) {
    steam(voyage, state, { speed: voyage.speed, rate: steer(state) });
    yield state;
  }
}

/** The helmsman steers a wrong course, holds his course through a bend, or leaves some helm on. */
function* blunder(voyage, draw) {
  const { port, sign, speed, error } = voyage;
  const steer = steerer(voyage, draw);
  const state = startOnTrack(voyage, error.run - sign * 150 * speed, speed);
  while ((error.run - state.run) * sign > 0 && state.second < 600) {
    steam(voyage, state, { speed, rate: steer(state) });
    yield state;
  }
  error.began = state.second;
  const course = Math.atan2(state.velocity.x, state.velocity.y) + (error.kind === 'wrong course' ? error.angle : 0);
  while (state.second < error.began + 500 && state.run > 0 && state.run < port.line.length) {
    steam(voyage, state, {
      speed,
      rate: error.kind === 'helm left on' ? error.angle / 200 : rateFor(voyage, state, course),
    });
    yield state;
  }
}

/** Each reach at the table's speed, changing speed within the faster reach as the manual says. */
function* followPlan(voyage, draw) {
  const { port, sign, plan, bridge } = voyage;
  const steer = steerer(voyage, draw);
  const hull = port.ship.length * (bridge.antennaOnCard ? 0.5 : 1);
  const fair =
    (port.currentKn * (bridge.log ? 1 : 2) +
      Math.max(...port.reaches.map(({ stream = [] }) => Math.max(0, ...stream.map(({ driftKn }) => driftKn))))) *
    KN;
  const rate = (((port.ship.slowingKnPerMin * KN) / 60) * 1.5) / (1.5 + fair);
  const rows = plan.passage.map((row, index) => ({
    from: row.distance - 1.6 * hull,
    to: (plan.passage[index + 1] ?? plan.arrival).distance + 1.6 * hull,
    speed: row.speedKn * KN,
  }));
  const speedAt = (sailed: number) =>
    Math.min(
      ...rows.map(({ from, to, speed }) => Math.sqrt(speed ** 2 + 2 * rate * Math.max(0, from - sailed, sailed - to))),
    );
  const toMidships = port.ship.antennaFromBow - port.ship.length / 2;
  const state = startOnTrack(voyage, sign > 0 ? toMidships : port.track.length - toMidships, speedAt(0));
  let sailed = 0;
  while (sailed < plan.arrival.distance - port.ship.length) {
    // Without a log she can only keep her speed over the ground.
    const unseen =
      bridge.log || port.reaches[port.line.legAt(state.run)].place === 'basin' ? 0 : sign * voyage.residual;
    if (state.second === 0) Object.assign(state, startOnTrack(voyage, state.run, speedAt(0) - unseen));
    steam(voyage, state, { speed: speedAt(sailed + 20) - unseen, rate: steer(state) });
    sailed += Math.hypot(state.velocity.x, state.velocity.y);
    yield state;
  }
}

export const CONDUCT = {
  sound: (voyage, draw) => (voyage.sign > 0 ? comeIn : goOut)(voyage, draw),
  obeying: obey,
  careless: pressOn,
  faulty: pressOn,
  blunder,
  planned: followPlan,
};
