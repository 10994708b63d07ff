import { chance, DEG, G } from './chance.ts';

/**
 * A swell as a sum of waves with random phases, and a ship's motion in it. She is three damped springs, driven by the
 * pressure of the passing waves. That is cruder than the monitor's strip method, and shares nothing with it.
 */

const WAVES = 40;

/** It has a stream of chance of its own, so that the rest of a seed's port is the same with and without it. */
export function drawSwell(ship, bearing: number) {
  const { between, happens, normal } = chance(Math.round(bearing * 1e6) + ship.length);
  if (!happens(0.15)) return null;
  const [height, periodS, from] = [
    Math.round(between(3, 10)) / 10,
    Math.round(between(9, 18)),
    between(0, 2 * Math.PI),
  ];
  const shape = (ratio: number) =>
    ratio ** -5 * Math.exp(-1.25 * ratio ** -4) * 3.3 ** Math.exp(-((ratio - 1) ** 2) / 0.0128);
  const ratios = Array.from({ length: WAVES }, (_, index) => 0.7 + (1.3 * (index + between(0, 1))) / WAVES);
  const total = ratios.reduce((sum, ratio) => sum + shape(ratio), 0);
  const waves = ratios.map((ratio) => ({
    frequency: (ratio * 2 * Math.PI) / periodS,
    amplitude: height * Math.sqrt(shape(ratio) / total / 8),
    from: from + normal(20 * DEG),
    phase: between(0, 2 * Math.PI),
  }));
  return { height, periodS, from, waves, toldDirection: happens(0.7), tight: between(0.5, 3) };
}

const sinc = (x: number) => (Math.abs(x) < 1e-6 ? 1 : Math.sin(x) / x);

function spring(frequency: number, natural: number, damping: number) {
  const [inPhase, lagging] = [1 - (frequency / natural) ** 2, (2 * damping * frequency) / natural];
  return { gain: 1 / Math.hypot(inPhase, lagging), lag: Math.atan2(lagging, inPhase) };
}

function numberOf(frequency: number, depth: number) {
  let k = frequency / Math.sqrt(G * depth);
  for (let round = 0; round < 12; round++) k = Math.sqrt((k * frequency ** 2) / (G * Math.tanh(k * depth)));
  return k;
}

/** Heave, pitch and roll in one wave, each as an amplitude and a lag. */
function answerTo({ frequency, amplitude, from }, ship, { heading, speed }, depth: number) {
  const k = numberOf(frequency, depth);
  const [along, across] = [k * Math.cos(from - heading), k * Math.sin(from - heading)];
  const [met, half] = [Math.abs(frequency + along * speed), 0.42 * ship.length];
  const atKeel = (amplitude * Math.cosh(k * (depth - ship.draught))) / Math.cosh(k * depth);
  const addedMass = (0.4 * ship.beam) / ship.draught + ship.beam ** 2 / (18 * ship.draught * (depth - ship.draught));
  const bobbing = spring(met, Math.sqrt(G / (ship.draught * (1 + addedMass))), 0.45);
  const rolling = spring(met, Math.sqrt(G * ship.gm) / (0.42 * ship.beam), 0.12);
  const tilt = Math.abs(along) < 1e-6 ? 0 : (3 * (sinc(along * half) - Math.cos(along * half))) / (along * half * half);
  return {
    met,
    heave: atKeel * sinc(along * half) * bobbing.gain,
    pitch: atKeel * tilt * bobbing.gain,
    roll: ship.tender ? 0.6 * atKeel * across * sinc(along * half) * rolling.gain : 0,
    lags: [bobbing.lag, bobbing.lag + Math.PI / 2, rolling.lag + Math.PI / 2],
  };
}

/** Moves the waves on a second. Gives her motion now, and twice the standard deviation of her liveliest corner. */
export function rideSwell({ swell, ship }, state, depth: number, share: number) {
  const motion = { heave: 0, pitch: 0, roll: 0, dip: 0, significant: 0 };
  const corners = [
    [0.5, 0],
    [-0.5, 0],
    [0.2, 0.5],
    [0.2, -0.5],
    [-0.2, 0.5],
    [-0.2, -0.5],
  ].map(([x, y]) => ({ x: x * ship.length, y: y * ship.beam, variance: 0 }));
  state.phases ??= swell.waves.map(({ phase }) => phase);
  for (const [index, wave] of swell.waves.entries()) {
    const { met, heave, pitch, roll, lags } = answerTo(wave, ship, state, Math.max(depth, 1.05 * ship.draught));
    state.phases[index] += met;
    const [up, bowUp, over] = lags.map((lag) => share * Math.cos(state.phases[index] - lag));
    motion.heave += heave * up;
    motion.pitch += pitch * bowUp;
    motion.roll += roll * over;
    for (const corner of corners) {
      const part = (turn) => heave * turn(lags[0]) + corner.x * pitch * turn(lags[1]) + corner.y * roll * turn(lags[2]);
      corner.variance += (share ** 2 * (part(Math.cos) ** 2 + part(Math.sin) ** 2)) / 2;
    }
  }
  motion.dip = Math.max(...corners.map(({ x, y }) => -(motion.heave + x * motion.pitch + y * motion.roll)));
  motion.significant = 2 * Math.sqrt(Math.max(...corners.map(({ variance }) => variance)));
  return motion;
}
