import { z } from 'zod';
import { InputError } from '../base/input-error.ts';
import { BOTTOMS, EXPOSURES } from '../setup/channel.ts';
import { point } from '../setup/coordinates.ts';
import { bearingDeg, choice, complain, decimal, density, label, length } from '../setup/fields.ts';
import { MARGIN_METHOD_IDS } from '../setup/method-ids.ts';
import { waveHeight, wavePeriod } from '../setup/sea.ts';
import { blockCoefficient, SHIP_TYPES, shipBeam, shipDraught, shipLength, widthClasses } from '../setup/ship.ts';
import { AIDS, EDGES, SURFACES, WIDTH_TERMS } from '../setup/width-classes.ts';

export const SEDIMENTS = ['none', 'little', 'sand', 'silty-sand', 'mud'] as const;

const speedKn = decimal(1, 40);
const money = decimal(0, 1e15);

const forces = {
  crossWindKn: decimal(0, 100).optional(),
  crossCurrentKn: decimal(0, 12).optional(),
  alongCurrentKn: decimal(0, 12).optional(),
};

const ship = z
  .strictObject({
    name: label,
    type: choice(SHIP_TYPES).optional(),
    length: shipLength,
    beam: shipBeam,
    draught: shipDraught,
    ballastDraught: shipDraught.optional(),
    blockCoefficient: blockCoefficient.optional(),
    deadweightT: decimal(1, 700_000).optional(),
    ...widthClasses,
    widths: z.strictObject(Object.fromEntries(WIDTH_TERMS.map((term) => [term, decimal(0, 10).optional()]))).optional(),
  })
  .check((context) => {
    const { beam, length: long, ballastDraught = 0, draught } = context.value;
    if (beam >= long) complain(context, 'beam', 'is not less than the length: are they swapped?');
    if (ballastDraught > draught) complain(context, 'ballastDraught', 'is more than the loaded draught');
  });

const leg = z.strictObject({
  name: label,
  length: length(10, 1e6),
  courseDeg: bearingDeg,
  speedKn: speedKn.optional(),
  exposure: choice(EXPOSURES).optional(),
  seabedDepth: length(-15, 500).optional(),
  ...forces,
});

const nc = z.strictObject({
  sediment: choice(SEDIMENTS).optional(),
  banks: choice(['natural', 'protected']).default('natural'),
  speedsKn: z.array(speedKn).min(2, 'needs at least two variants').max(10).optional(),
  referenceLevel: length(-10, 20).optional(),
  /** A tide as in the config, from which the command works out the reference level. */
  levels: z.unknown().optional(),
  assurancePercent: decimal(97, 99.5).default(99.5),
  marginBeams: decimal(0, 5).default(0.5),
  movementsPerDay: decimal(0.001, 1000).optional(),
  preparationH: decimal(0, 48).optional(),
  costs: z
    .strictObject({ fleetInvestment: money, fleetYearly: money, channelInvestment: money, channelYearly: money })
    .optional(),
});

export const studySchema = z
  .strictObject({
    name: label.default('Designed channel'),
    method: choice(MARGIN_METHOD_IDS).default('pianc'),
    lanes: decimal(1, 2)
      .pipe(z.literal([1, 2], 'must be 1 or 2'))
      .optional(),
    exposure: choice(EXPOSURES),
    speedKn,
    waterDepth: length(0.5, 500).optional(),
    waterDensity: density.default(1025),
    ...forces,
    wind: z.strictObject({ speedKn: decimal(0, 100), fromDeg: bearingDeg.optional() }).optional(),
    current: z.strictObject({ speedKn: decimal(0, 12), setDeg: bearingDeg }).optional(),
    waveHeight: waveHeight.optional(),
    wavePeriodS: wavePeriod.optional(),
    waveFromDeg: bearingDeg.optional(),
    aids: choice(AIDS).optional(),
    bottomSurface: choice(SURFACES).optional(),
    bottom: choice(BOTTOMS).optional(),
    banks: choice(EDGES).optional(),
    bankSlope: decimal(0, 200).optional(),
    seabedDepth: length(-15, 500).optional(),
    shipsPerHour: decimal(0, 100).optional(),
    overtaking: z.boolean().default(false),
    passingBeam: shipBeam.optional(),
    toMooredShips: length(0, 1e5).optional(),
    tide: z
      .strictObject({
        highWater: length(-10, 20),
        lowWater: length(-10, 20),
        periodH: decimal(6, 26).default(12.42),
        windowH: decimal(0, 13).optional(),
        ebb: z.boolean().default(false),
      })
      .refine(({ highWater, lowWater }) => highWater >= lowWater, 'has its high water below its low water')
      .optional(),
    start: point.optional(),
    legs: z.array(leg).min(1).max(100).optional(),
    bend: z
      .strictObject({
        radiusLengths: decimal(1, 50),
        sweptBeams: decimal(1, 10),
        windHelps: z.boolean().default(false),
      })
      .optional(),
    nc: nc.prefault({}),
    ships: z.array(ship).min(1, 'needs at least one ship').max(50),
  })
  .check((context) => {
    for (const list of ['ships', 'legs'] as const) {
      const names = context.value[list]?.map(({ name }) => name) ?? [];
      const again = names.findIndex((name, index) => names.indexOf(name) < index);
      if (again >= 0) complain(context, [list, again, 'name'], 'is used twice: give each its own');
    }
  });

export type Study = z.output<typeof studySchema>;
export type StudyShip = Study['ships'][number];

/** A value that one method needs and the other does not. */
export function needed<T>(value: T | undefined, key: string, by: string): T {
  if (value === undefined) throw new InputError(`${key}: is missing: ${by} needs it`);
  return value;
}
