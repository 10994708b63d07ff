import { HOUR, MINUTE } from '../../core/base/units.ts';
import { LONGEST_PASSAGE_MINUTES, planRequestSchema, planSchema } from '../../core/plan/request.ts';
import { ruling } from '../../core/water/tide/observed.ts';
import { tideBetween } from '../../core/water/tide/span.ts';
import type { Thread } from '../threads.ts';
import type { Unit } from '../unit.ts';
import type { WorkJobs } from '../work-thread.ts';
import { type Route, route } from './route.ts';

export function planRoutes({ world: { setup }, monitor, snapshot }: Unit, work: Thread<WorkJobs>): Route[] {
  return [
    route({
      method: 'GET',
      path: '/plan',
      summary: 'Departure windows, the greatest draught and a passage table',
      query: planRequestSchema,
      response: planSchema,
      handle({ query }) {
        const { entered, observations } = monitor.state;
        const end = query.from + query.hours * HOUR + LONGEST_PASSAGE_MINUTES * MINUTE;
        const observation = ruling(observations, entered.tide, Date.parse(snapshot().time));
        const log = query.log ?? (snapshot().speed.basis === 'ground-assumed' ? 'none' : 'fitted');
        return work.run('plan', { ...setup, tide: tideBetween(setup.tide, query.from, end) }, entered, observation, {
          ...query,
          log,
        });
      },
    }),
  ];
}
