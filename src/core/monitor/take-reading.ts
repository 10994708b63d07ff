import { readTime, timeAt } from '../sensing/clock.ts';
import { addRoll } from '../sensing/heel.ts';
import type { AisWaterLevel, Reading } from '../sensing/readings.ts';
import { measure, sensor } from '../sensing/sensors.ts';
import { addSounding } from '../sensing/soundings.ts';
import { noteMotion, noteParticulars } from '../sensing/targets.ts';
import { readGauge } from '../sensing/tide-gauge.ts';
import { withObservation } from '../water/tide/observed.ts';
import type { MonitorState } from './state.ts';
import type { World } from './world.ts';

function takeWaterLevel(world: World, state: MonitorState, at: number, report: AisWaterLevel): void {
  const gauge = world.setup.tide?.gauge;
  const { utc } = timeAt(state.clock, at, world.mode === 'replay');
  const observation = gauge && utc !== null && readGauge(gauge, world, report, utc);
  if (observation) state.observations = withObservation(state.observations, observation);
}

/** Notes what an instrument has said. Nothing is judged until the next evaluation. */
export function takeReading(
  world: World,
  state: MonitorState,
  { at, source, reading }: { at: number; source: number; reading: Reading },
): void {
  if (reading.kind === 'time') readTime(state.clock, at, reading, world.mode === 'live');
  if (reading.kind === 'ais-particulars') noteParticulars(state.traffic, reading);
  if (reading.kind === 'ais-motion' && world.fairway) noteMotion(state.traffic, world.fairway, at, reading);
  if (reading.kind === 'ais-water-level') takeWaterLevel(world, state, at, reading);
  if (reading.kind !== 'measurement') return;
  const slot = measure(state.sensors, source, at, reading);
  const { quantity } = reading;
  if (reading.quantity === 'depth' && reading.value) addSounding(state.soundings, slot, reading.value);
  if (reading.quantity === 'roll' && reading.value !== null) addRoll(state.rolls, at, reading.value);
  if (quantity !== 'depth' && quantity !== 'speedOverGround' && quantity !== 'speedThroughWater') return;
  if (reading.value !== null && sensor(state.sensors, quantity, at).slot !== slot) return;
  state.news[quantity === 'depth' ? 'depth' : 'speed'] = true;
  if (quantity !== 'depth') state.firstSpeedAt ??= at;
  if (reading.quantity === 'depth' && reading.value) state.lastDepth = reading.value.depth;
}
