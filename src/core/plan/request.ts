import { z } from 'zod';
import { HOUR } from '../base/units.ts';
import { choice, decimal } from '../setup/fields.ts';
import { instant } from '../setup/instant.ts';
import { shipDraught } from '../setup/ship.ts';
import { DIRECTIONS } from '../water/channel/direction.ts';

const MOST_HOURS = 31 * 24;
export const LONGEST_PASSAGE_MINUTES = 7 * 24 * 60;

export const planRequestSchema = z.object({
  from: instant.describe('The first departure'),
  hours: decimal(0, MOST_HOURS),
  speed: z
    .union([z.literal('best'), decimal(1, 60)], { error: 'must be from 1 to 60 knots, or "best"' })
    .describe('Knots through the water, or "best" for the highest that each reach allows'),
  direction: choice(DIRECTIONS).default('inbound'),
  log: choice(['fitted', 'none'])
    .optional()
    .describe('With none the monitor adds currentKn to her speed, and so does the plan'),
  draught: shipDraught.optional().describe("The deepest, in place of the ship's; her trim is kept"),
  departure: instant.optional().describe('For the passage table; by default the start of the first window'),
  brief: z.stringbool().optional().describe('Leave out the search for the greatest draught, which takes longest'),
  curve: z.stringbool().optional().describe('Also give the tide and the greatest draught against the departure'),
});
export type PlanRequest = z.output<typeof planRequestSchema>;

/** The formats of a plan's areas, with the name that a download gets. */
export const PLAN_FILES = { geojson: 'plan.geojson', s129: 'plan.gml' };
export type PlanFormat = keyof typeof PLAN_FILES;

export const OBSTACLES = [
  'clearance',
  'depth-ratio',
  'froude',
  'critical',
  'port',
  'shoaling',
  'ahead',
  'width',
  'stream',
  'no-tide',
  'no-waves',
  'unsurveyed',
] as const;
export type Obstacle = (typeof OBSTACLES)[number];

const number = z.number().nullable();
const span = z.tuple([z.number(), z.number()]);

export const planSchema = z.object({
  windows: z.array(z.object({ open: z.string(), close: z.string() })),
  maxDraught: z.object({ value: number, departure: z.string().nullable() }),
  limiting: z
    .object({ reach: z.string(), cause: z.enum(OBSTACLES) })
    .nullable()
    .describe('What closes most departures; with none closed, the reach with least to spare'),
  tideUnknownFrom: z.string().nullable().describe('The first departure for which the tide is not known'),
  ship: z.object({ name: z.string(), draught: z.number() }),
  departure: z.string(),
  passage: z.array(
    z.object({
      reach: z.string(),
      distance: z.number().describe('From the start'),
      time: z.string(),
      tide: number,
      speedKn: z.number().describe('The highest in the reach'),
      meetingSpeedKn: number.describe('The most while she meets another ship; null in a reach of one lane'),
      clearance: number,
      required: number,
      obstacle: z.enum(OBSTACLES).nullable(),
    }),
  ),
  arrival: z.object({ distance: z.number(), time: z.string().nullable() }),
  unsafe: z
    .array(z.object({ distances: span, minutes: z.array(span) }))
    .describe('For each stretch, when it cannot be passed, in minutes after the first departure'),
  curve: z
    .array(
      z.object({
        departure: z.string(),
        tide: number.describe('Where she starts'),
        draught: number.describe('The greatest, to within a few centimetres'),
      }),
    )
    .optional(),
});
export type Plan = z.infer<typeof planSchema>;

/** The departures around an adopted one, among which its window is sought. */
export function periodAround(departure: number): Pick<PlanRequest, 'from' | 'hours'> {
  return { from: departure - 6 * HOUR, hours: 18 };
}
