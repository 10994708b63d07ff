import type { DeclaredMeeting } from '../clearance/meetings.ts';
import type { SetAside } from '../sensing/instrument.ts';
import type { GaugeLevel } from '../sensing/tide-gauge.ts';
import type { TimedSea } from '../setup/sea.ts';
import type { Ship } from '../setup/ship.ts';
import type { TypedSea } from '../water/sea.ts';
import type { Observation } from '../water/tide/observed.ts';
import type { AdoptedPlan } from './adopted-plan.ts';
import type { AlertId } from './alerts/catalogue.ts';

/** What an operator has entered that stays in force. It goes before the config. */
export interface Entered extends TypedSea {
  ship?: Ship | undefined;
  /** When her card was entered, in UTC. */
  shipAt?: number | undefined;
  /** The ship's length was worked out from her length overall. */
  lengthAssumed?: boolean | undefined;
  /** When any of the waves' figures was last entered, in UTC. */
  wavesAt?: number | undefined;
  waterDensity?: number | undefined;
  tide?: Observation | undefined;
  meeting?: DeclaredMeeting | undefined;
  setAside?: SetAside[] | undefined;
  plan?: AdoptedPlan | undefined;
}

/** How the transit log is doing. */
export interface Storage {
  /** Why recording has stopped. */
  problem: 'full' | 'read-only' | 'locked' | 'stalled' | 'damaged' | 'failed' | null;
  /** The free space in MiB, once it is low. */
  lowSpace: number | null;
  /** A damaged log was set aside a short while ago. */
  replaced: boolean;
}

export interface PortObservations {
  level?: GaugeLevel | null | undefined;
  sea?: TimedSea | null | undefined;
}

/** A pack that waits for the pilot's word. */
export interface OfferedPack {
  number: number;
  /** The stretches where it has less water than the one in use, by distance along the channel. */
  lessWater: { reach: string; from: number; to: number; by: number }[];
}

/** An instrument as the operator sees it, by its source's name. */
export interface NamedInstrument {
  source: string;
  instrument: string;
}

/** What an operator can tell the monitor. Each one is logged with the transit. Null withdraws an earlier value. */
export type OperatorInput =
  /** `remote` is by other equipment on the bridge. */
  | { kind: 'acknowledge'; id: AlertId; remote?: true }
  /** Every alert, unless one is named. */
  | { kind: 'silence'; id?: AlertId | undefined; remote?: true }
  | { kind: 'start-transit' | 'stop-transit' }
  /** How far ahead; 0 is now. */
  | { kind: 'meeting'; distance: number | null }
  | { kind: 'ship'; ship: Ship; lengthAssumed: boolean }
  | ({ kind: 'conditions' } & { [Key in keyof TypedSea | 'waterDensity']?: Entered[Key] | null })
  | { kind: 'tide'; level: number | null }
  | { kind: 'plan'; plan: AdoptedPlan | null }
  /** On the Sensors page. `name` is the source's, or the port's address. */
  | { kind: 'set-up'; change: 'added' | 'removed' | 'enrolled'; name: string }
  | { kind: 'note'; text: string }
  | ({ kind: 'set-aside'; quantity: SetAside['quantity']; aside: boolean } & NamedInstrument)
  /** Settles a disputed position: she is where this receiver now says. */
  | ({ kind: 'trust-position' } & NamedInstrument)
  /** The pack has come into use, by the pilot's word or because no transit was open. */
  | { kind: 'pack'; number: number; accepted: boolean }
  | ({ kind: 'pack-offered' } & OfferedPack)
  | ({ kind: 'observed' } & PortObservations)
  /** The unit gives itself these two. `loading` names the one whose tables of motion have come into use. */
  | { kind: 'wave-tables'; loading: string }
  | ({ kind: 'storage' } & Storage);
