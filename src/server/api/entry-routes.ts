import { z } from 'zod';
import { type Boarding, boardingSchema } from '../../core/monitor/api.ts';
import { type Doubt, doubtsAbout, fromLengthOverall, typeFromAis } from '../../core/monitor/pilot-card.ts';
import { snapshotSchema } from '../../core/monitor/snapshot/schema.ts';
import { DOUBTS_IN_ENGLISH } from '../../core/monitor/words/english.ts';
import { bearingDeg, density, length } from '../../core/setup/fields.ts';
import { swellSchema, waveHeight, wavePeriod } from '../../core/setup/sea.ts';
import { shipSchema } from '../../core/setup/ship.ts';
import type { Unit } from '../unit.ts';
import { Refused } from './refused.ts';
import { type Route, route } from './route.ts';

const confirmed = z.boolean().default(false).describe('Accepts values that were challenged with status 409');

const CHALLENGED = {
  409: 'An unlikely value, named in `doubts`, to be confirmed; or a tide with no prediction to correct',
};

function challenge(doubts: Doubt[], given: { confirmed: boolean }): void {
  if (doubts.length === 0 || given.confirmed) return;
  throw new Refused(409, doubts.map((doubt) => DOUBTS_IN_ENGLISH[doubt]).join(' '), { doubts });
}

/** What an operator enters. Each is logged with the transit and kept across a restart. */
export function entryRoutes({ monitor, snapshot, tell, earlierShips }: Unit): Route[] {
  const { entered, traffic } = monitor.state;

  function boarding(): Boarding {
    const ship = entered.ship ?? monitor.world.setup.ship;
    const { own } = traffic;
    return {
      present: ship && { ship, lengthAssumed: entered.lengthAssumed ?? false },
      ais: own && {
        name: own.name,
        type: typeFromAis(own.shipType),
        lengthOverall: own.lengthOverall,
        beam: own.beam,
        draught: own.draught,
        antennaFromBow: own.antennaFromBow,
      },
      earlier: earlierShips(),
    };
  }

  return [
    route({
      method: 'GET',
      path: '/ship',
      summary: 'The present ship, her own AIS data, and earlier ships',
      response: boardingSchema,
      handle: boarding,
    }),
    route({
      method: 'PUT',
      path: '/ship',
      summary: 'Enter the pilot card',
      body: z.strictObject({ ship: shipSchema, lengthIsOverall: z.boolean().default(false), confirmed }),
      response: snapshotSchema,
      refusals: CHALLENGED,
      handle({ body }) {
        challenge(doubtsAbout(body.ship, traffic.own), body);
        const { ship, lengthIsOverall } = body;
        return tell({
          kind: 'ship',
          ship: lengthIsOverall ? fromLengthOverall(ship) : ship,
          lengthAssumed: lengthIsOverall,
        });
      },
    }),
    route({
      method: 'PUT',
      path: '/conditions',
      summary: "Enter the sea, the swell or the density; null goes back to the config's",
      body: z.strictObject({
        waveHeight: waveHeight.nullish(),
        wavePeriodS: wavePeriod.nullish(),
        waveFromDeg: bearingDeg.nullish(),
        swell: swellSchema.nullish(),
        waterDensity: density.nullish(),
        confirmed,
      }),
      response: snapshotSchema,
      refusals: CHALLENGED,
      handle({ body }) {
        challenge(Math.max(body.waveHeight ?? 0, body.swell?.height ?? 0) > 5 ? ['waves'] : [], body);
        const { waveHeight, wavePeriodS, waveFromDeg, swell, waterDensity } = body;
        return tell({ kind: 'conditions', waveHeight, wavePeriodS, waveFromDeg, swell, waterDensity });
      },
    }),
    route({
      method: 'PUT',
      path: '/tide',
      summary: 'Enter the level observed now, above chart datum; null withdraws it',
      body: z.strictObject({ level: length(-10, 20).nullable(), confirmed }),
      response: snapshotSchema,
      refusals: CHALLENGED,
      handle({ body }) {
        const { tide, observedTide } = snapshot();
        if (body.level !== null) {
          if (tide === null) throw new Refused(409, 'There is no predicted tide to correct.');
          challenge(Math.abs(body.level - tide + (observedTide.correction ?? 0)) > 1 ? ['tide'] : [], body);
        }
        return tell({ kind: 'tide', level: body.level });
      },
    }),
    route({
      method: 'POST',
      path: '/notes',
      summary: 'Log a note with the transit',
      body: z.strictObject({ text: z.string().trim().min(1, 'is empty').max(1000, 'is longer than 1,000 characters') }),
      response: snapshotSchema,
      handle: ({ body }) => tell({ kind: 'note', text: body.text }),
    }),
  ];
}
