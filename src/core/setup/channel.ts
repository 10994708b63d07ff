import { z } from 'zod';
import { point } from './coordinates.ts';
import { bearingDeg, choice, complain, decimal, density, label, length } from './fields.ts';
import { FORMULA_IDS } from './method-ids.ts';
import { waveHeight, wavePeriod } from './sea.ts';
import type { SeabedSetup } from './seabed.ts';
import { blockCoefficient, SHIP_TYPES, shipBeam, shipDraught, shipLength, widthClasses } from './ship.ts';
import { AIDS, EDGES } from './width-classes.ts';

export const SECTIONS = ['open', 'trench', 'canal'] as const;
export type Section = (typeof SECTIONS)[number];
export const BOTTOMS = ['mud', 'sand', 'dense', 'rock'] as const;
export const EXPOSURES = ['outer', 'inner'] as const;

const chartDepth = length(-10, 11_000);
export const siltation = length(0, 10);
const bendRadius = length(1, 1e6);

export const reachSchema = z
  .strictObject({
    name: label,
    line: z.array(point).min(2, 'needs at least two points').describe('Centre line from the sea: latitude, longitude'),
    depth: chartDepth.describe('Below chart datum. With a seabed it is optional, and stands in for holes'),
    mudTop: chartDepth
      .optional()
      .describe('The surface of fluid mud, below chart datum; depth is then the nautical depth'),
    bendRadius: z
      .union([bendRadius, z.array(bendRadius.nullable())], {
        error: 'must be a length, or a list with a length or null for each point of the line',
      })
      .optional()
      .describe('Of the bends in the line and at its ends; or one for each point'),
    section: choice(SECTIONS),
    width: length(5, 50_000).optional().describe('At the bottom; not needed when open'),
    bankSlope: decimal(0, 200).default(0).describe('Horizontal per vertical; 0 is a wall'),
    outsideDepth: length(-15, 11_000).optional().describe('Beside a trench, below chart datum'),
    banks: choice(['natural', 'protected']).default('natural'),
    bottom: choice(BOTTOMS),
    exposure: choice(EXPOSURES),
    lanes: z.literal([1, 2], 'must be 1 or 2').default(1),
    aids: choice(AIDS).optional().describe("For PIANC's width; moderate by default"),
    speedLimitKn: decimal(0.5, 60).optional(),
    squatFormula: choice(FORMULA_IDS).optional(),
    waterDensity: density.optional(),
    waveHeight: waveHeight.optional(),
    wavePeriodS: wavePeriod.optional(),
    waveFromDeg: bearingDeg.optional(),
    surveyAllowance: length(0, 10).optional(),
    siltationPerYear: siltation.optional().describe("In place of the seabed's"),
    stream: z
      .array(z.strictObject({ hour: decimal(-13, 13), setDeg: bearingDeg, driftKn: decimal(0, 12) }))
      .min(1)
      .optional()
      .describe('The tidal stream, by hours from high water'),
    maxCrossCurrentKn: decimal(0, 12).optional().describe('The planner closes its window above this'),
    surveyedDepths: z
      .array(z.tuple([length(0, 2e7), chartDepth], { error: 'must be [distance, depth]' }))
      .min(2, 'needs at least two depths')
      .optional()
      .describe("Distance from the reach's sea end, and the least depth across the channel there"),
    design: z
      .strictObject({
        speedKn: decimal(0.5, 60).optional(),
        squat: length(0, 10).optional(),
        tide: length(-10, 20).optional().describe('The least that the design ship needs; 0 by default'),
        crossWindKn: decimal(0, 100).optional(),
        crossCurrentKn: decimal(0, 12).optional(),
        alongCurrentKn: decimal(0, 12).optional(),
        width: length(5, 50_000).optional().describe('What its study asked for, over all its ships'),
        banks: choice(EDGES).optional().describe("PIANC's class; by default steep where bankSlope is under 1"),
        shipsPerHour: decimal(0, 100).optional(),
        overtaking: z.boolean().optional(),
      })
      .optional(),
  })
  .check((context) => {
    const { section, width, depth, outsideDepth, line, surveyedDepths = [] } = context.value;
    const { stream, maxCrossCurrentKn } = context.value;
    const early = stream?.findIndex(({ hour }, at) => hour <= (stream[at - 1]?.hour ?? -99)) ?? -1;
    if (early >= 0) complain(context, ['stream', early, 'hour'], 'is not later than the one before: put them in order');
    if (maxCrossCurrentKn !== undefined && !stream)
      complain(context, 'stream', 'is missing: maxCrossCurrentKn needs it');
    const astray = surveyedDepths.findIndex(([distance], at) => distance <= (surveyedDepths[at - 1]?.[0] ?? -1));
    if (astray >= 0) complain(context, ['surveyedDepths', astray], 'is not beyond the one before: put them in order');
    if (section !== 'open' && width === undefined) complain(context, 'width', `is missing: a ${section} needs it`);
    if (section === 'trench' && outsideDepth === undefined) {
      complain(context, 'outsideDepth', 'is missing: a trench needs the depth beside it');
    }
    if (section === 'trench' && outsideDepth !== undefined && outsideDepth > depth) {
      complain(context, 'outsideDepth', 'is deeper than the trench: swap it with depth, or make the section open');
    }
    const { mudTop, bendRadius: radii } = context.value;
    if (mudTop !== undefined && mudTop >= depth)
      complain(context, 'mudTop', 'is not above the nautical depth: swap it with depth');
    if (Array.isArray(radii) && radii.length !== line.length)
      complain(context, 'bendRadius', `has ${radii.length} entries, but the line has ${line.length} points`);
    if (new Set(line.map(String)).size === 1) complain(context, 'line', 'has no length: its points are all the same');
  });

/** What a reach may leave to the seabed. */
export const SURVEYED_KEYS = ['depth', 'section', 'width'] as const;
type SurveyedKey = (typeof SURVEYED_KEYS)[number];

/** `fromSeabed` lists what the config did not give, and was read off the survey. */
export type Reach = z.output<typeof reachSchema> & { fromSeabed?: SurveyedKey[] };

/** The shape of the water across a channel. Depths are below chart datum. */
export type ChannelSection = Pick<Reach, 'section' | 'width' | 'bankSlope' | 'outsideDepth'>;

export function isGiven({ fromSeabed }: Reach, key: SurveyedKey): boolean {
  return !fromSeabed?.includes(key);
}

export const channelSchema = z
  .strictObject({
    name: label,
    datum: label
      .optional()
      .describe("The name of the port's chart datum, where tide and survey files call it something else, such as NAP"),
    designShip: z
      .strictObject({
        length: shipLength,
        beam: shipBeam,
        draught: shipDraught,
        type: choice(SHIP_TYPES).optional(),
        blockCoefficient: blockCoefficient.optional(),
        ...widthClasses,
      })
      .optional(),
    datumSeparation: z
      .array(z.tuple([length(-1e6, 2e7), length(-150, 150)], { error: 'must be [distance, height]' }))
      .min(1)
      .refine(
        (rows) => rows.every(([distance], at) => distance > (rows[at - 1]?.[0] ?? -1e7)),
        'must be in order from the sea',
      )
      .optional()
      .describe('Distance from the sea end, and the height of chart datum above the ellipsoid there'),
    reaches: z.array(reachSchema).min(1, 'needs at least one reach').describe('In order from the sea'),
  })
  .check((context) => {
    const seen = new Set<string>();
    context.value.reaches.forEach(({ name }, index) => {
      if (seen.has(name)) complain(context, ['reaches', index, 'name'], `"${name}" is used twice: give each its own`);
      seen.add(name);
    });
  });

export type Channel = Omit<z.output<typeof channelSchema>, 'reaches'> & { reaches: Reach[]; seabed?: SeabedSetup };
