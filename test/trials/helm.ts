import { DEG, KN, limit, wrap } from './chance.ts';
import { heelInTurn } from './physics.ts';
import { streamAt } from './port.ts';
import { rideSwell } from './swell.ts';

/** Moves the ship, a second at a time. Her state is that of midships; `run` and `offset` are on the centre line. */

const GATHERING = (0.8 * KN) / 60;

export function shipAt(voyage, { x, y, bearing }, speed: number) {
  const { port, residual } = voyage;
  const { run, offset } = port.line.foot(x, y);
  const current = streamAt(port, run, 0, residual);
  const crab =
    speed > 1
      ? Math.asin(limit((current.y * Math.sin(bearing) - current.x * Math.cos(bearing)) / speed, -0.5, 0.5))
      : 0;
  const heading = bearing + crab;
  const velocity = { x: speed * Math.sin(heading) + current.x, y: speed * Math.cos(heading) + current.y };
  return {
    second: 0,
    x,
    y,
    heading,
    rate: 0,
    speed,
    run,
    offset,
    current,
    velocity,
    heel: 0,
    heave: 0,
    sea: 0,
    meeting: false,
  };
}

function settle({ port, residual }, state) {
  const { ship, line, reaches, waveHeight } = port;
  state.x += state.velocity.x;
  state.y += state.velocity.y;
  state.heading += state.rate;
  state.second++;
  const { run, offset } = line.foot(state.x, state.y, line.near(state.run, 200 + 2 * Math.abs(state.offset)));
  Object.assign(state, { run, offset });
  const stream = streamAt(port, run, state.second, residual);
  state.current = {
    x: state.current.x + (stream.x - state.current.x) / 40,
    y: state.current.y + (stream.y - state.current.y) / 40,
  };
  // The sea dies away over the last two lengths of an outer reach.
  const shelter = line.legStart(reaches.findIndex(({ exposure }) => exposure === 'inner'));
  const exposure = shelter === 0 ? 0 : limit((shelter - run) / ship.length / 2 - 0.5, 0, 1);
  const depth = reaches[line.legAt(run)].depth + port.tide(state.second);
  state.swell = port.swell && exposure > 0 ? rideSwell(port, state, depth, exposure) : null;
  state.sea = waveHeight * exposure;
  state.heave = state.sea * (0.17 * Math.sin(state.second / 1.5) + 0.08 * Math.sin(state.second / 2.3));
  state.heel = heelInTurn(ship, state.speed, state.rate) + state.sea * 0.5 * DEG * Math.sin(state.second / 2.7);
}

/** Under way: she answers the helm late, and in a turn slides outward about a pivot ahead of midships. */
export function steam(voyage, state, order: { speed: number; rate: number }) {
  const { length, slowingKnPerMin } = voyage.port.ship;
  state.speed += limit(order.speed - state.speed, (-slowingKnPerMin * KN) / 60, GATHERING);
  const hardOver = Math.max(state.speed, 1.5) / (2.5 * length);
  state.rate += (limit(order.rate, -hardOver, hardOver) - state.rate) / answerS(length);
  const sway = (-state.rate * length) / 8;
  state.drift = Math.atan2(Math.abs(sway), Math.max(1.5, state.speed));
  const [sin, cos] = [Math.sin(state.heading), Math.cos(state.heading)];
  state.velocity = {
    x: state.speed * sin + sway * cos + state.current.x,
    y: state.speed * cos - sway * sin + state.current.y,
  };
  settle(voyage, state);
}

/** With tugs: she goes where she is pushed. */
export function push(voyage, state, order: { x: number; y: number; rate: number }) {
  state.drift = 0;
  state.rate += (order.rate - state.rate) / 15;
  state.velocity = {
    x: state.velocity.x + (order.x - state.velocity.x) / 15,
    y: state.velocity.y + (order.y - state.velocity.y) / 15,
  };
  state.speed = state.velocity.x * Math.sin(state.heading) + state.velocity.y * Math.cos(state.heading);
  settle(voyage, state);
}

const answerS = (length: number) => 4 + length / 50;

/** The rate of turn that brings her to a course over the ground, allowing for the current and for sliding. */
export function rateFor({ port }, state, course: number, turning = 0) {
  const { length } = port.ship;
  const { current, heading } = state;
  const speed = Math.max(1.2, state.speed);
  const across = current.x * Math.cos(course) - current.y * Math.sin(course) - (turning * length) / 8;
  return turning + wrap(course - Math.asin(limit(across / speed, -0.5, 0.5)) - heading) / (5 * answerS(length));
}

/** The rate of turn that follows the track, at the offset that `laneAt(run)` gives. */
export function rateOnTrack(voyage, state, laneAt: (run: number) => number) {
  const { port, sign } = voyage;
  const { track, ship } = port;
  const foot = track.foot(state.x, state.y, track.near(state.run, 1500));
  const ground = Math.hypot(state.velocity.x, state.velocity.y);
  const lead = ground * answerS(ship.length) + ship.length / 8;
  const { curvature } = track.at(foot.run + sign * lead);
  const aim = Math.max(2 * ship.length, 90 * ground);
  const [lane, slope] = [laneAt(foot.run), (laneAt(foot.run + sign * 100) - laneAt(foot.run)) / 100];
  const closing = sign * limit((lane - foot.offset) / aim + slope, -0.45, 0.45);
  const course = track.at(foot.run).bearing + (sign > 0 ? 0 : Math.PI) + closing;
  return rateFor(voyage, state, course, (sign * curvature * ground) / (1 - curvature * foot.offset));
}

/** Her own lane in each reach. She changes lanes at 2°, inside the wider of two reaches. */
export function lanesOf({ port: { reaches, track }, sign }) {
  const laneIn = (reach) => (reach.lanes === 2 ? (sign * reach.width) / 4 : 0);
  return (run: number) => {
    const leg = track.legAt(run);
    let lane = laneIn(reaches[leg]);
    for (const [other, apart] of [
      [reaches[leg - 1], run - track.legStart(leg)],
      [reaches[leg + 1], track.legStart(leg + 1) - run],
    ]) {
      if (!other || (other.width ?? 500) > (reaches[leg].width ?? 500)) continue;
      lane =
        laneIn(other) +
        limit(lane - laneIn(other), -1, 1) * Math.min(Math.abs(lane - laneIn(other)), Math.max(0, apart - 200) * 0.035);
    }
    return lane;
  };
}
