import { markSetAside, wayAt } from '../sensing/estimate.ts';
import { type SetAside, sameInstrument } from '../sensing/instrument.ts';
import { believedPlace, onOneHull, receiversAmong } from '../sensing/position/estimate.ts';
import { adoptStray } from '../sensing/position/track.ts';
import { sensor } from '../sensing/sensors.ts';
import type { NamedInstrument } from './inputs.ts';
import type { MonitorState } from './state.ts';
import type { World } from './world.ts';

/** The pilot's word on instruments that disagree. */

function place(state: MonitorState, entry: SetAside, aside: boolean): void {
  const others = (state.entered.setAside ?? []).filter(
    (other) => other.quantity !== entry.quantity || !sameInstrument(other, entry),
  );
  state.entered.setAside = aside ? [...others, entry] : others;
  markSetAside(state.sensors, state.entered.setAside);
  // What a sounder that is not to be believed has found is not to be believed either.
  if (aside && entry.quantity === 'depth')
    Object.assign(state, { soundedLimit: null, underHull: { ...state.underHull, soundings: [] } });
}

export function setAside(
  { setup }: World,
  state: MonitorState,
  { source, instrument, quantity, aside }: NamedInstrument & Pick<SetAside, 'quantity'> & { aside: boolean },
): void {
  place(state, { source: setup.sources.indexOf(source), instrument, quantity }, aside);
}

/** Receivers that have leapt with this one go with it, and those that put her elsewhere are set aside. */
export function trustPosition({ setup }: World, state: MonitorState, named: NamedInstrument, at: number): void {
  const trusted = { source: setup.sources.indexOf(named.source), instrument: named.instrument };
  const receivers = receiversAmong(state.sensors.position?.slots ?? [], at);
  const own = receivers.find((receiver) => sameInstrument(receiver, trusted));
  if (!own) return;
  const size = state.entered.ship ?? setup.ship;
  const clues = { way: wayAt(state, at), heading: sensor(state.sensors, 'heading', at).value, size, at };
  place(state, { ...trusted, quantity: 'position' }, false);
  adoptStray(own.track);
  const here = believedPlace(own, clues);
  for (const other of receivers) {
    const { stray } = other.track;
    if (stray && onOneHull(here, stray.reckoning.position, clues)) adoptStray(other.track);
    if (sameInstrument(other, own) || onOneHull(here, believedPlace(other, clues), clues)) continue;
    place(state, { source: other.source, instrument: other.instrument, quantity: 'position' }, true);
  }
}
