import { z } from 'zod';
import { LIMIT_CAUSES } from '../../clearance/allowed-speed.ts';
import { MEETING_KINDS } from '../../clearance/meetings.ts';
import { CLOCK_SOURCES } from '../../sensing/clock.ts';
import { CURRENT_BASES } from '../../sensing/current.ts';
import { HEEL_BASES } from '../../sensing/heel.ts';
import { SENSOR_STATES } from '../../sensing/sensors.ts';
import { SPEED_BASES } from '../../sensing/water-speed.ts';
import { modeSchema } from '../../setup/mode.ts';
import { SHIP_TYPES } from '../../setup/ship.ts';
import { WIDTH_TERMS } from '../../setup/width-classes.ts';
import { KEEL_POINTS } from '../../ship/waves/transfer-table.ts';
import { DIRECTIONS } from '../../water/channel/direction.ts';
import { SEA_SOURCES } from '../../water/sea.ts';
import { LEVEL_SOURCES } from '../../water/tide/observed.ts';
import { PLAN_FAULTS } from '../adopted-plan.ts';
import { ALERT_IDS, ALERT_STATES, PRIORITIES } from '../alerts/catalogue.ts';
import { BASES } from '../measured-squat/steady-period.ts';

const number = z.number().nullable();
const text = z.string().nullable();

const sensorFields = {
  state: z.enum(SENSOR_STATES),
  source: text,
  ageS: number,
  standby: z.boolean().describe('It stands in for an instrument that has failed'),
};
const sensor = z.object({ value: number, ...sensorFields });

export const alertSchema = z.object({
  id: z.enum(ALERT_IDS),
  priority: z.enum(PRIORITIES),
  state: z.enum(ALERT_STATES),
  since: z.string(),
  repeats: z.number().describe('How often a warning has sounded again for want of acknowledgement'),
  message: z.string().describe('In English and metres'),
  details: z.object({
    causes: z.array(z.string()).optional(),
    value: number.optional(),
    limit: number.optional(),
    reach: text.optional(),
    distance: number.optional(),
    inS: z.number().optional(),
  }),
});
export type Alert = z.infer<typeof alertSchema>;

export const alertEventSchema = alertSchema.extend({
  time: z.string(),
  standing: z.boolean().describe('False once the alert has left the list'),
});
export type AlertEvent = z.infer<typeof alertEventSchema>;

const assumption = z.enum([
  'block-coefficient',
  'heel',
  'current',
  'wave-height',
  'antenna',
  'transducer',
  'clock',
  'deadweight',
  'squat-formula',
  'length',
  'transducer-offset',
  'set-aside',
  'seabed',
  'gm',
]);
export type Assumption = z.infer<typeof assumption>;

const mark = z
  .object({
    reach: z.string(),
    distance: z.number().describe('From the bow'),
    inS: z.number(),
    clearance: number.describe('At the present speed'),
    required: number,
    allowedKn: number,
    limitedBy: z.enum(LIMIT_CAUSES).nullable(),
  })
  .nullable();

export const designSchema = z
  .object({ speedKn: number, squat: number, draught: number, beam: number, depthRatio: number, froude: number })
  .describe("The reach's design values, to compare with the live ones");

export const snapshotSchema = z.object({
  time: z.string(),
  mode: modeSchema,
  status: z.enum(['safe', 'caution', 'warning', 'alarm', 'unknown']),
  clock: z.object({ source: z.enum(CLOCK_SOURCES), rolloverCorrected: z.boolean() }),
  ship: z.object({ name: text, type: z.enum(SHIP_TYPES).nullable() }),
  sensors: z.object({
    position: z.object({
      value: z.object({ latitude: z.number(), longitude: z.number() }).nullable(),
      ...sensorFields,
    }),
    speedOverGroundKn: sensor,
    speedThroughWaterKn: sensor,
    headingDeg: sensor,
    depthBelowKeel: sensor,
    apparentWindKn: sensor,
    apparentWindAngleDeg: sensor,
    antennaHeight: sensor,
  }),
  reach: text,
  track: z.object({
    distance: number.describe('Along the centre line from its sea end'),
    crossTrack: number.describe('Positive to the right of an inbound ship'),
    direction: z.enum(DIRECTIONS).nullable(),
    toPortToe: number.describe('From the swept outline; negative beyond the toe'),
    toStarboardToe: number,
  }),
  tide: number,
  observedTide: z.object({
    level: number,
    residual: number.describe('Observed less predicted'),
    correction: number.describe('What is left of it, and included in the tide'),
    ageS: number,
    source: z.enum(LEVEL_SOURCES).nullable(),
  }),
  waterDepth: number,
  depthRatio: number,
  froude: number,
  squat: z.object({
    value: number,
    formula: text,
    measured: number,
    measuredBasis: z.enum(BASES).nullable(),
    measuredUncertainty: number.describe('One standard deviation'),
    bow: number,
    stern: number,
    deepestEnd: z.enum(['bow', 'stern']).optional().describe('Draught and squat together, under `slender-body`'),
    low: number.describe('The least and greatest of the formulas that are valid here'),
    high: number,
    bankFactor: number,
    meetingFactor: number,
    outsideLimits: z.array(z.string()).describe("The formula's limits of validity that this case breaks"),
  }),
  budget: z.object({
    draught: number,
    squat: number,
    heel: number,
    waves: number,
    survey: number,
    uncertainty: z.number().optional().describe("The part of `survey` that is the seabed's own uncertainty"),
    siltation: z.number().optional().describe('The part of `survey` that is siltation since its date'),
  }),
  seabed: z
    .object({
      hash: z.string(),
      simulated: z.boolean(),
      shortfall: number.describe('How much less water the sounder finds than the seabed has, beyond squat and waves'),
      soundedAt: z.tuple([z.number(), z.number()]).nullable().describe("The transducer's position"),
    })
    .optional()
    .describe('Only where the channel has a seabed'),
  clearance: z.object({
    static: number,
    predicted: number,
    measured: number,
    underHull: z.number().optional().describe('Over a shoaler sounding that her stern has not yet passed'),
    toMud: z.number().optional().describe('In place of `measured`, while the echo comes from fluid mud'),
    required: number,
    touchProbability: number
      .optional()
      .describe('In waves, for the rest of the passage at the present speed. Samples of 0.1.0 lack it'),
  }),
  speed: z.object({
    usedKn: number,
    basis: z.enum(SPEED_BASES).nullable(),
    allowedKn: number,
    minimumKn: number,
    limitedBy: z.enum(LIMIT_CAUSES).nullable(),
  }),
  heel: z.object({ angleDeg: number, basis: z.enum(HEEL_BASES).nullable() }),
  sea: z.object({
    waveHeight: number,
    waterDensity: number,
    coversSwell: z.boolean().optional().describe('The waves have a period, so the allowance comes from her motion'),
    source: z.enum(SEA_SOURCES).optional().describe("Left out for the config's waves"),
    ageS: z.number().optional(),
    motion: z
      .object({
        point: z.enum(KEEL_POINTS).describe('The corner of the keel that governs'),
        basis: z.enum(['predicted', 'measured']),
        predicted: number.describe('Significant amplitude'),
        measured: number,
      })
      .optional(),
  }),
  drift: z.object({
    crossCurrentKn: number,
    currentBasis: z.enum(CURRENT_BASES).nullable(),
    byCurrentDeg: number,
    byWindDeg: number,
    lane: number,
    widthNeeded: number,
    width: number,
    beyondTables: z.boolean(),
    piancWidth: number.describe('For this ship in the present wind and current; two lanes during a meeting'),
    piancUnprovided: z.enum(WIDTH_TERMS).nullable().describe('The term that its tables do not give for this case'),
  }),
  ahead: z.object({
    limit: mark.describe('The place that sets the braking curve'),
    worst: mark.describe('The least margin at the present speed'),
    tideEnds: mark.describe('The first place with no tide for the time of arrival'),
    bankInS: z.number().optional().describe('Until she runs onto a bank, if that is soon'),
    meetings: z.array(z.object({ kind: z.enum(MEETING_KINDS), name: text, distance: z.number() })),
  }),
  design: designSchema,
  plan: z
    .object({
      behindS: z.number().describe('Negative when she is ahead'),
      closesInS: number.describe('How much more time she can lose; null where the window stays open for hours'),
      speedKn: z.number().describe('The highest that is planned in this reach'),
      fault: z.enum(PLAN_FAULTS).nullable().describe('Why it no longer holds'),
    })
    .optional()
    .describe('Only while she follows an adopted plan'),
  pack: z
    .object({ number, published: text, waiting: number.describe('A newer one, which waits to be accepted') })
    .optional()
    .describe("The port's data that is in use; only on an enrolled unit"),
  assumed: z.array(assumption),
  alerts: z.array(alertSchema),
});

export type Snapshot = z.infer<typeof snapshotSchema>;

export const trendPointSchema = z.object({
  time: z.string(),
  predicted: number,
  measured: number,
  required: number,
  speedKn: number,
  allowedKn: number,
});
export type TrendPoint = z.infer<typeof trendPointSchema>;
