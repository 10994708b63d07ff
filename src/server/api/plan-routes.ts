import { z } from 'zod';
import { HOUR, MINUTE } from '../../core/base/units.ts';
import { basisOf } from '../../core/monitor/following.ts';
import type { Situation } from '../../core/monitor/situation.ts';
import { snapshotSchema } from '../../core/monitor/snapshot/schema.ts';
import {
  LONGEST_PASSAGE_MINUTES,
  PLAN_FILES,
  type PlanRequest,
  periodAround,
  planRequestSchema,
  planSchema,
} from '../../core/plan/request.ts';
import { instant } from '../../core/setup/instant.ts';
import { ruling } from '../../core/water/tide/observed.ts';
import { tideBetween } from '../../core/water/tide/span.ts';
import type { Thread } from '../threads.ts';
import type { Unit } from '../unit.ts';
import type { WorkJobs } from '../work-thread.ts';
import { type Route, route } from './route.ts';

const adoptionSchema = planRequestSchema
  .pick({ speed: true, direction: true, log: true, draught: true })
  .extend({ departure: instant });

export function planRoutes({ monitor, snapshot, tell }: Unit, work: Thread<WorkJobs>): Route[] {
  /** With what has been entered and observed, and only the part of the tide table that it needs. */
  function asked(query: PlanRequest): Parameters<WorkJobs['plan']> {
    const { entered, observations, stationSea: station } = monitor.state;
    const { setup } = monitor.world;
    const end = query.from + query.hours * HOUR + LONGEST_PASSAGE_MINUTES * MINUTE;
    const observation = ruling(observations, entered.tide, Date.parse(snapshot().time));
    const log = query.log ?? (snapshot().speed.basis === 'ground-assumed' ? 'none' : 'fitted');
    return [
      { ...setup, tide: tideBetween(setup.tide, query.from, end) },
      { entered, observation, station },
      { ...query, log },
    ];
  }

  return [
    route({
      method: 'GET',
      path: '/plan',
      summary: 'Departure windows, the greatest draught and a passage table',
      query: planRequestSchema,
      response: planSchema,
      handle: ({ query }) => work.run('plan', ...asked(query)),
    }),
    route({
      method: 'PUT',
      path: '/plan',
      summary: 'Adopt the plan for one departure, to be followed and logged; null drops it',
      body: z.strictObject({ plan: adoptionSchema.nullable() }),
      response: snapshotSchema,
      async handle({ body: { plan } }) {
        if (!plan) return tell({ kind: 'plan', plan: null });
        const madeOn = basisOf(monitor.situation() as Situation);
        return tell({
          kind: 'plan',
          plan: { ...(await work.run('adopt', ...asked({ ...plan, ...periodAround(plan.departure) }))), madeOn },
        });
      },
    }),
    route({
      method: 'GET',
      path: '/plan/areas',
      summary: "Download the passage's no-go areas and control points",
      query: planRequestSchema.extend({ format: z.enum(['geojson', 's129']) }),
      response: 'file',
      async handle({ query: { format, ...query }, reply }) {
        const file = await work.run('planFile', ...asked(query), format, monitor.world.mode === 'simulation');
        reply
          .type('application/octet-stream')
          .header('content-disposition', `attachment; filename="${PLAN_FILES[format]}"`);
        return Buffer.from(file);
      },
    }),
  ];
}
