import { readTime } from '../sensing/clock.ts';
import { wayAt } from '../sensing/estimate.ts';
import { addRoll } from '../sensing/heel.ts';
import { isSetAside, sameInstrument } from '../sensing/instrument.ts';
import { receiveFix } from '../sensing/position/receive.ts';
import type { AisWaterLevel, AisWaves, Measurement, Reading } from '../sensing/readings.ts';
import { hasValue, measure, sensor, type Witness, witnessesOf } from '../sensing/sensors.ts';
import { addSounding } from '../sensing/soundings.ts';
import { noteMotion, noteParticulars } from '../sensing/targets.ts';
import { type GaugeLevel, observationOf, readGauge } from '../sensing/tide-gauge.ts';
import { readWaveStation } from '../sensing/wave-station.ts';
import type { TimedSea } from '../setup/sea.ts';
import { withObservation } from '../water/tide/observed.ts';
import type { MonitorState } from './state.ts';
import { clockAt } from './surroundings.ts';
import type { World } from './world.ts';

export function takeLevel(world: World, state: MonitorState, level: GaugeLevel | null): void {
  const observation = level && observationOf(level, world, world.setup.tide?.gauge);
  if (observation) state.observations = withObservation(state.observations, observation);
}

export function takeSea(state: MonitorState, sea: TimedSea | null): void {
  if (sea && sea.time >= (state.stationSea?.time ?? sea.time)) state.stationSea = sea;
}

function takeStationReport(world: World, state: MonitorState, at: number, report: AisWaterLevel | AisWaves): void {
  const [gauge, buoy] = [world.setup.tide?.gauge, world.setup.conditions.waveStation];
  const { utc } = clockAt(world, state, at);
  if (utc === null) return;
  if (report.kind === 'ais-water-level' && gauge) takeLevel(world, state, readGauge(gauge, report, utc));
  if (report.kind === 'ais-waves' && buoy) takeSea(state, readWaveStation(buoy, report, utc));
}

/** A sounding that only repeats its instrument's preferred sentence need not be shown by itself. */
function isDepthNews(state: MonitorState, slot: Witness): boolean {
  return (
    slot.sentence === 'DBK' ||
    !witnessesOf(state.sensors, 'depth').some(
      (other) => other.rank < slot.rank && sameInstrument(other, slot) && hasValue(other, slot.at),
    )
  );
}

function takeMeasurement(state: MonitorState, at: number, source: number, reading: Measurement): void {
  const slot = measure(state.sensors, source, at, reading);
  const { quantity, value } = reading;
  if (state.entered.setAside) slot.setAside = isSetAside(state.entered.setAside, quantity, slot);
  if (quantity === 'position')
    receiveFix(slot as Witness<'position'>, witnessesOf(state.sensors, quantity), wayAt(state, at));
  if (reading.quantity === 'depth' && reading.value) addSounding(state.soundings, slot, reading.value);
  if (slot.setAside) return;
  if (reading.quantity === 'roll' && reading.value !== null) addRoll(state.rolls, at, reading.value);
  if (reading.quantity === 'depth' && (value === null || isDepthNews(state, slot))) {
    state.news.depth = true;
    state.lastDepth = reading.value?.depth ?? state.lastDepth;
  }
  if (quantity !== 'speedOverGround' && quantity !== 'speedThroughWater') return;
  if (value !== null && !slot.objection && sensor(state.sensors, quantity, at).slot !== slot) return;
  state.news.speed = true;
  state.firstSpeedAt ??= at;
}

/** Notes what an instrument has said. Nothing is judged until the next evaluation. */
export function takeReading(
  world: World,
  state: MonitorState,
  { at, source, reading }: { at: number; source: number; reading: Reading },
): void {
  if (reading.kind === 'time') readTime(state.clock, source, at, reading, world.mode === 'live');
  if (reading.kind === 'ais-particulars') noteParticulars(state.traffic, reading);
  if (reading.kind === 'ais-motion' && world.fairway) noteMotion(state.traffic, world.fairway, at, reading);
  if (reading.kind === 'ais-water-level' || reading.kind === 'ais-waves') takeStationReport(world, state, at, reading);
  if (reading.kind === 'measurement') takeMeasurement(state, at, source, reading);
}
