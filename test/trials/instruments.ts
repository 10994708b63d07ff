import { DEG, KN } from './chance.ts';
import { aisParticulars, aisReport, degrees, nmea, rmc, timeFields } from './sentences.ts';
import { bedAt, pointOfHull } from './truth.ts';

/** What her instruments send each second, with their noise and their faults. Lines are `[source, text]`. */

const [BRIDGE, PLUG] = [0, 1];
const [OWN, OTHER, TUG] = [211_000_001, 244_000_002, 244_000_003];

/** Where the ship that she is to meet is. It keeps its own lane, or the centre line where there is only one. */
export function otherShip({ port, sign, meeting }, second: number) {
  const run = meeting.run - sign * meeting.speed * (second - meeting.second);
  const reach = port.reaches[port.line.legAt(run)];
  return { run, ...port.line.at(run, reach.lanes === 2 ? (-sign * reach.width) / 4 : 0) };
}

function receiver({ port: { ship, map } }, { normal, wander }) {
  const [east, north] = [wander(1.2, 60), wander(1.2, 60)];
  return (state) => {
    const [along, across] = [ship.length / 2 - ship.antennaFromBow, ship.antennaToStarboard];
    const { x, y } = pointOfHull(state, along, across);
    const vx = state.velocity.x + state.rate * (y - state.y) + normal(0.025);
    const vy = state.velocity.y - state.rate * (x - state.x) + normal(0.025);
    return {
      x: x + east(),
      y: y + north(),
      speed: Math.hypot(vx, vy),
      course: Math.atan2(vx, vy) + map.convergence(x),
    };
  };
}

function traffic(voyage, state, phase: number) {
  const { port, meeting, tug, sign } = voyage;
  const { second } = state;
  const lines = [];
  const report = (mmsi, { x, y }, speed, course, size) => {
    if (second % 10 === 0)
      lines.push(
        aisReport('VDM', mmsi, { place: port.map.place(x, y), speed, course, heading: course, rate: null, second }),
      );
    if (second % 360 === phase) lines.push(aisParticulars('VDM', mmsi, size));
  };
  const other = meeting && otherShip(voyage, second);
  if (other && other.run > -3000 && other.run < port.line.length) {
    const size = { length: Math.round(meeting.length), beam: Math.round(meeting.beam) };
    report(OTHER, other, meeting.speed, other.bearing + (sign > 0 ? Math.PI : 0), size);
  }
  if (tug && port.line.legAt(state.run) >= port.reaches.length - 2) {
    const { x, y } = state.velocity;
    report(TUG, pointOfHull(state, -0.4 * port.ship.length, port.ship.beam), Math.hypot(x, y), Math.atan2(x, y), {
      length: 30,
      beam: 11,
    });
  }
  return lines;
}

function sounding({ port }, state, squat: number) {
  const { ship, line } = port;
  const { x, y } = pointOfHull(state, ship.length / 2 - ship.transducerFromBow, 0);
  const foot = line.foot(x, y, line.near(state.run, ship.length + 2 * Math.abs(state.offset)));
  const lift = state.swell
    ? state.swell.heave + (ship.length / 2 - ship.transducerFromBow) * state.swell.pitch
    : -state.heave;
  return { run: foot.run, depth: bedAt(port, foot) + port.tide(state.second) - ship.draught - squat + lift };
}

function apparentWind({ wind }, { heading, velocity }) {
  const [x, y] = [wind.speed * Math.sin(wind.from) + velocity.x, wind.speed * Math.cos(wind.from) + velocity.y];
  return `WIMWV,${degrees(Math.atan2(x, y) - heading)},R,${(Math.hypot(x, y) / KN).toFixed(1)},N,A`;
}

export function instrumentsOf(voyage, draw) {
  const { port, bridge, start } = voyage;
  const { normal, between, oneOf } = draw;
  const [fixOf, phase] = [receiver(voyage, draw), Math.floor(between(0, 360))];
  const leap = {
    x: oneOf(-1, 1) * oneOf(between(120, 600), 3e4),
    y: between(-900, 900),
    zone: oneOf(-5, -3, 2, 6) * 3.6e6,
    heading: oneOf(-1, 1) * between(15, 60) * DEG,
  };
  let frozen = null;
  return (state, squat: number) => {
    const fault = voyage.fault && state.second >= voyage.fault.second ? voyage.fault.kind : null;
    if (fault === 'silence') return [];
    const time = start + state.second * 1000;
    const fix = fixOf(state);
    if (fault === 'position freezes') frozen ??= fix;
    const { x, y } = frozen ?? (fault === 'position leaps' ? { x: fix.x + leap.x, y: fix.y + leap.y } : fix);
    const heading = state.heading + port.map.convergence(state.x) + normal(0.1 * DEG);
    const rate = state.rate + normal((0.4 * DEG) / 60);
    const bodies = [];
    if (bridge.receiver) bodies.push(`HEHDT,${degrees(heading + (fault === 'compass leaps' ? leap.heading : 0))},T`);
    if (bridge.receiver && bridge.rateOfTurn) bodies.push(`TIROT,${((rate * 60) / DEG).toFixed(1)},A`);
    if (bridge.log)
      bodies.push(
        `VDVBW,${((state.speed / KN) * (fault === 'log falls' ? 0.4 : 1) + normal(0.04)).toFixed(2)},0.0,A,,,V`,
      );
    if (bridge.wind) bodies.push(apparentWind(voyage, state));
    if (bridge.roll)
      bodies.push(`IIXDR,A,${((state.heel + (state.swell?.roll ?? 0)) / DEG + normal(0.03)).toFixed(2)},D,ROLL`);
    if (bridge.sounder && fault !== 'sounder dies') {
      const { run, depth } = sounding(voyage, state, squat);
      const lost = fault === 'no-bottom code';
      bodies.push(`SDDPT,${lost ? '9999.9' : Math.max(0.01, depth + normal(0.02)).toFixed(2)},0.0`);
      for (const shoal of port.shoals) if (!lost && run > shoal.from && run < shoal.to) shoal.soundedS++;
    }
    const lines = bodies.map((body) => [BRIDGE, nmea(body)]);
    if (bridge.receiver) lines.unshift([BRIDGE, rmc(time, { ...fix, place: port.map.place(x, y) })]);
    if (fault === 'local time') {
      const { clock, day, month, year } = timeFields(time + leap.zone);
      lines.push([BRIDGE, nmea(`IIZDA,${clock},${day},${month},${year},00,00`)]);
    }
    if (bridge.plug) {
      const place = bridge.receiver ? port.map.place(fix.x, fix.y) : port.map.place(x, y);
      lines.push([
        PLUG,
        aisReport('VDO', OWN, { ...fix, place, heading, rate: bridge.rateOfTurn ? rate : null, second: state.second }),
      ]);
      if (state.second === 1 || state.second % 360 === phase) lines.push([PLUG, aisParticulars('VDO', OWN, port.ship)]);
    }
    return [...lines, ...traffic(voyage, state, phase).map((text) => [PLUG, text])];
  };
}
