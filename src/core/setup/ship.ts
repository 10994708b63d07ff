import { z } from 'zod';
import { choice, complain, decimal, density, label, length } from './fields.ts';
import { responseTableSchema } from './sea.ts';
import { squatTableSchema } from './squat-table.ts';
import { HAZARDS, MANOEUVRABILITIES } from './width-classes.ts';

export const SHIP_TYPES = [
  'container',
  'tanker',
  'gas',
  'bulk',
  'general-cargo',
  'timber',
  'passenger',
  'ro-ro',
] as const;
export type ShipType = (typeof SHIP_TYPES)[number];

export const shipLength = length(3, 500);
export const shipBeam = length(1, 130);
export const shipDraught = length(0.1, 35);
export const blockCoefficient = decimal(0.3, 1);

/** For PIANC's width. They are assumed from the type if left out. */
export const widthClasses = {
  manoeuvrability: choice(MANOEUVRABILITIES).optional(),
  cargoHazard: choice(HAZARDS).optional(),
};

export const shipSchema = z
  .strictObject({
    name: label,
    type: choice(SHIP_TYPES),
    length: shipLength.describe('Between perpendiculars'),
    beam: shipBeam,
    draught: shipDraught.optional().describe('On an even keel; or give draughtFore and draughtAft'),
    draughtFore: shipDraught.optional(),
    draughtAft: shipDraught.optional(),
    blockCoefficient: blockCoefficient.optional().describe('Assumed from the type if left out'),
    waterplaneCoefficient: decimal(0.5, 1).optional(),
    buoyancyFromBow: length(0, 500).optional().describe('The centre of buoyancy, for slender-body squat'),
    flotationFromBow: length(0, 500).optional().describe('The centre of flotation, likewise'),
    draughtDensity: density.default(1025).describe('Of the water in which the draughts were read, kg/m³'),
    transducerAboveKeel: length(0, 20).optional().meta({ default: 0 }),
    transducerAssumed: z.boolean().optional().describe('Filled in when transducerAboveKeel is left out'),
    transducerFromBow: length(0, 500).optional(),
    antennaFromBow: length(0, 500).optional().describe('Where the position is measured'),
    antennaToStarboard: length(-65, 65).optional().describe('From the centre line; negative to port'),
    antennaAboveWater: length(0, 100).optional().describe('For the heel correction of measured squat'),
    rtkAntennas: z
      .array(
        z.strictObject({
          source: label,
          talker: z.string().optional(),
          fromBow: length(0, 500),
          toStarboard: length(-65, 65).optional(),
        }),
      )
      .min(1)
      .max(2)
      .optional()
      .describe('The receivers that measure squat: one, or one fore and one aft'),
    slowingKnPerMin: decimal(0.05, 30).default(0.5),
    loaded: z.boolean().optional().describe('A ship not stated to be loaded drifts as one in ballast'),
    deadweightT: decimal(1, 700_000).optional(),
    gm: length(0.05, 30).optional().describe('Metacentric height'),
    kg: length(0.1, 50).optional().describe('Centre of gravity above the keel'),
    sideAreaM2: decimal(1, 40_000).optional().describe('Above the water'),
    sideAreaCentre: length(0.1, 60).optional().describe("The side area's centre above the water"),
    ...widthClasses,
    squatTable: squatTableSchema.optional(),
    responseTables: z.array(responseTableSchema).min(1).max(40).optional().describe('In place of the strip method'),
    motionSensor: z
      .strictObject({
        fromBow: length(0, 500).optional(),
        toStarboard: length(-65, 65).optional(),
        heavePositive: choice(['up', 'down']).optional().describe('If left out, the worse of the two'),
      })
      .optional()
      .describe('Where heave is measured; amidships if left out'),
  })
  .check((context) => {
    const ship = context.value;
    const ends = ['draughtFore', 'draughtAft'] as const;
    if (ship.draught === undefined) {
      for (const end of ends) {
        if (ship[end] === undefined)
          complain(context, end, 'is missing: give draughtFore and draughtAft, or one draught');
      }
    } else if (ends.some((end) => ship[end] !== undefined)) {
      complain(context, 'draught', 'stands beside draughtFore or draughtAft: give one draught, or both ends');
    }
    const [first, second] = ship.rtkAntennas ?? [];
    if (first && second && Math.abs(first.fromBow - second.fromBow) < ship.length / 4) {
      complain(context, 'rtkAntennas', 'must lie at least a quarter of the length apart, to give the trim');
    }
    if (ship.beam >= ship.length) complain(context, 'beam', 'is not less than the length: are they swapped?');
    for (const key of ['buoyancyFromBow', 'flotationFromBow'] as const) {
      if (Math.abs((ship[key] ?? ship.length / 2) / ship.length - 0.5) > 0.1)
        complain(context, key, 'is more than a tenth of her length from midships: it is measured from the bow');
    }
    for (const key of ['transducerFromBow', 'antennaFromBow'] as const) {
      if ((ship[key] ?? 0) > ship.length * 1.1) complain(context, key, 'lies beyond the stern');
    }
  })
  .transform(({ draught, transducerAssumed, ...ship }) => ({
    ...ship,
    transducerAboveKeel: ship.transducerAboveKeel ?? 0,
    ...(!ship.transducerAboveKeel &&
      (transducerAssumed || ship.transducerAboveKeel === undefined) && { transducerAssumed: true }),
    draughtFore: ship.draughtFore ?? draught ?? z.NEVER,
    draughtAft: ship.draughtAft ?? draught ?? z.NEVER,
  }));

export type Ship = z.output<typeof shipSchema>;
