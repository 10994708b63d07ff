import { z } from 'zod';
import { figure, isoTime } from '../../base/rounding.ts';
import { DEGREE, KNOT, SECOND } from '../../base/units.ts';
import { gapTo, SAME_TIME } from '../../sensing/clock.ts';
import { hearSounder } from '../../sensing/depth.ts';
import { isSetAside } from '../../sensing/instrument.ts';
import { ANTENNA_BASES, antennaOf } from '../../sensing/position/antenna.ts';
import { onOneHull } from '../../sensing/position/estimate.ts';
import { apart, isDisputed } from '../../sensing/position/track.ts';
import type { Quantities, Quantity } from '../../sensing/readings.ts';
import { isFresh, OBJECTIONS, type Witness } from '../../sensing/sensors.ts';
import { hasStopped, type TimeWitness } from '../../sensing/time-witness.ts';
import type { Situation } from '../situation.ts';
import type { MonitorState } from '../state.ts';
import { antennaClues } from '../surroundings.ts';
import { QUANTITY_NAMES } from '../words/quantities.ts';
import type { World } from '../world.ts';

/** Each quantity's witnesses side by side: what each says, which is used, and why another is not. */

const STANDINGS = [
  'used',
  'spare',
  'deeper',
  'disputed',
  'differs',
  'stale',
  'invalid',
  'set-aside',
  ...OBJECTIONS,
] as const;
export type Standing = (typeof STANDINGS)[number];

export const witnessedQuantity = z.enum(Object.keys(QUANTITY_NAMES) as [keyof typeof QUANTITY_NAMES]);

const witnessSchema = z.object({
  source: z.string().nullable().describe('Null for what the monitor works out itself, or for its own clock'),
  instrument: z.string(),
  sentence: z.string(),
  standing: z.enum(STANDINGS),
  ageS: z.number().nullable(),
  value: z
    .number()
    .nullable()
    .describe('In metres, knots, degrees or degrees a minute. Of a position: its distance from the one in use'),
  time: z.string().optional(),
  position: z.object({ latitude: z.number(), longitude: z.number() }).optional(),
  antenna: z
    .object({ fromBow: z.number().nullable(), toStarboard: z.number().nullable(), basis: z.enum(ANTENNA_BASES) })
    .optional(),
});
export type WitnessRow = z.infer<typeof witnessSchema>;

export const witnessesSchema = z.array(z.object({ quantity: witnessedQuantity, witnesses: z.array(witnessSchema) }));
export type Witnesses = z.infer<typeof witnessesSchema>;

interface Hearing {
  world: World;
  state: MonitorState;
  situation: Situation;
  at: number;
}

const FIGURES: { [Q in Exclude<Quantity, 'position' | 'depth'>]: (value: Quantities[Q]) => number } = {
  speedOverGround: (speed) => speed / KNOT,
  speedThroughWater: (speed) => speed / KNOT,
  swayThroughWater: (speed) => speed / KNOT,
  courseOverGround: (angle) => angle / DEGREE,
  heading: (angle) => angle / DEGREE,
  roll: (angle) => angle / DEGREE,
  pitch: (angle) => angle / DEGREE,
  heave: ({ height }) => height,
  rateOfTurn: (rate) => (60 * rate) / DEGREE,
  apparentWind: ({ speed }) => speed / KNOT,
  trueWind: ({ speed }) => speed / KNOT,
  current: ({ drift }) => drift / KNOT,
  antennaHeight: ({ height }) => height,
  heightSigma: (sigma) => sigma,
};

function worked(instrument: string, standing: Standing, value: number | null): WitnessRow {
  return { source: null, instrument, sentence: '', standing, ageS: null, value: figure(value) };
}

function standingOf(quantity: Quantity, slot: Witness, { situation, at }: Hearing): Standing {
  const { sensors, motion, estimate } = situation;
  if (slot.setAside) return 'set-aside';
  if (!isFresh(slot, at)) return 'stale';
  if (slot.value === null) return 'invalid';
  if (slot.objection) return slot.objection;
  if (quantity === 'heading' && slot.value === estimate.rivalHeading) return 'disputed';
  if (sensors[quantity].slot !== slot) return quantity === 'depth' ? 'deeper' : 'spare';
  if (quantity === 'speedThroughWater' && motion.speed?.basis !== 'log') return 'too-slow';
  return quantity === 'rateOfTurn' && estimate.rateOfTurn?.basis === 'heading' ? 'too-slow' : 'used';
}

function positionRow(slot: Witness<'position'>, row: WitnessRow, { world, state, situation }: Hearing): WitnessRow {
  const { position, clues } = situation.estimate;
  const card = state.entered.ship ?? world.setup.ship;
  const { fromBow, toStarboard, basis } = card ? antennaOf(slot, antennaClues(world, state, card)) : {};
  const antenna = basis && { antenna: { fromBow: figure(fromBow), toStarboard: figure(toStarboard), basis } };
  if (!slot.value || row.standing === 'stale') return { ...row, ...antenna };
  const used = position.sensor.value;
  const open = row.standing === 'used' || row.standing === 'spare';
  const leapt = slot.track?.stray && (isDisputed(slot.track) ? 'disputed' : 'unreachable');
  const contested = position.dispute === 'receivers' || (used && !onOneHull(used, slot.value, clues));
  const standing = open ? leapt || (contested ? 'disputed' : row.standing) : row.standing;
  return { ...row, ...antenna, standing, position: slot.value, value: figure(used && apart(used, slot.value)) };
}

function rowOf(quantity: Quantity, slot: Witness, hearing: Hearing): WitnessRow {
  const { world, state, situation, at } = hearing;
  const { instrument, sentence } = slot;
  const source = world.setup.sources[slot.source] ?? '';
  const row = {
    source,
    instrument,
    sentence,
    standing: standingOf(quantity, slot, hearing),
    ageS: Math.max(0, at - slot.at) / SECOND,
    value: null,
  };
  if (quantity === 'position') return positionRow(slot as Witness<'position'>, row, hearing);
  if (slot.value === null || !isFresh(slot, at)) return row;
  if (quantity !== 'depth')
    return { ...row, value: figure((FIGURES[quantity] as (value: unknown) => number)(slot.value)) };
  const { ship, hull, sounder } = situation;
  const belowKeel =
    hearSounder(slot as Witness<'depth'>, { soundings: state.soundings, ship, hull, at })?.belowKeel ?? null;
  const agrees = row.standing === 'deeper' && (belowKeel ?? 0) - (sounder?.belowKeel ?? 0) < 0.1;
  return { ...row, value: figure(belowKeel), standing: agrees ? 'spare' : row.standing };
}

function timeStanding(witness: TimeWitness, { state, situation: { clock }, at }: Hearing): Standing {
  if (isSetAside(state.entered.setAside ?? [], 'time', witness)) return 'set-aside';
  if (at - witness.at > SAME_TIME) return 'stale';
  if (witness.offset === null) return 'invalid';
  if (hasStopped(witness)) return 'frozen';
  if (witness === clock.ruling) return 'used';
  const gap = gapTo((clock.utc ?? clock.time) - at, { dated: witness.dated, offset: witness.offset });
  return Math.abs(gap) <= SAME_TIME ? 'spare' : clock.rivals.length > 0 ? 'disputed' : 'outvoted';
}

function timeRows(hearing: Hearing): WitnessRow[] {
  const { world, state, situation, at } = hearing;
  const { clock } = situation;
  const rows = state.clock.witnesses.map((witness): WitnessRow => {
    const { instrument, sentence, offset, dated } = witness;
    const time = offset === null ? {} : { time: dated ? isoTime(at + offset) : isoTime(at + offset).slice(11) };
    const source = world.setup.sources[witness.source] ?? '';
    return {
      source,
      instrument,
      sentence,
      standing: timeStanding(witness, hearing),
      ageS: Math.max(0, at - witness.at) / SECOND,
      value: null,
      ...time,
    };
  });
  const { wall, wallIsDerived } = state.clock;
  if (wall === null || wallIsDerived) return rows;
  const agrees = Math.abs(at + wall - (clock.utc ?? 0)) <= SAME_TIME;
  const standing =
    clock.source === 'computer' ? 'used' : agrees ? 'spare' : clock.doubt === 'zone' ? 'disputed' : 'differs';
  return [
    ...rows,
    { ...worked(world.mode === 'live' ? 'computer' : 'stamps', standing, null), time: isoTime(at + wall) },
  ];
}

/** What the monitor works out from other instruments, and holds a quantity's own against. */
function workedRows(quantity: Quantity, { estimate, motion, sensors }: Situation): WitnessRow[] {
  const { position, madeGood, turnByHeading, rateOfTurn } = estimate;
  const { value: place, slot } = position.sensor;
  if (quantity === 'position' && place && slot?.track?.stray) {
    return [{ ...worked('reckoning', position.dispute ? 'disputed' : 'used', 0), position: place }];
  }
  if (quantity === 'speedOverGround' && sensors.speedOverGround.slot?.objection && madeGood !== null) {
    return [worked('fixes', 'used', madeGood / KNOT)];
  }
  if (quantity === 'speedThroughWater' && motion.speed && motion.speed.basis !== 'log') {
    return [worked('ground-and-stream', 'used', motion.through / KNOT)];
  }
  if (quantity !== 'rateOfTurn' || turnByHeading === null) return [];
  return [worked('heading', rateOfTurn?.basis === 'heading' ? 'used' : 'spare', FIGURES.rateOfTurn(turnByHeading))];
}

export function describeWitnesses(world: World, state: MonitorState, situation: Situation | null): Witnesses {
  if (!situation) return [];
  const hearing = { world, state, situation, at: state.shownAt ?? 0 };
  return witnessedQuantity.options
    .map((quantity) => ({
      quantity,
      witnesses:
        quantity === 'time'
          ? timeRows(hearing)
          : [
              ...(state.sensors[quantity]?.slots ?? []).map((slot) => rowOf(quantity, slot, hearing)),
              ...workedRows(quantity, situation),
            ],
    }))
    .filter(({ witnesses }) => witnesses.length > 0);
}
