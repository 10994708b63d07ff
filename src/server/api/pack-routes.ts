import { z } from 'zod';
import { snapshotSchema } from '../../core/monitor/snapshot/schema.ts';
import type { ShoreLink } from '../link/shore-link.ts';
import type { Unit } from '../unit.ts';
import { Refused } from './refused.ts';
import { type Route, route } from './route.ts';

/** An upload is held in memory. A larger pack goes by the command. */
const LARGEST_PACK = 64 * 2 ** 20;

/** The pilot's word on the port's data. */
export function packRoutes({ snapshot }: Unit, link: () => ShoreLink | null): Route[] {
  return [
    route({
      method: 'POST',
      path: '/pack/accept',
      summary: 'Take the port data that waits into use',
      body: z.strictObject({ number: z.int() }),
      response: snapshotSchema,
      refusals: { 409: 'That pack is not the one that waits' },
      async handle({ body }) {
        if (!(await link()?.accept(body.number))) throw new Refused(409, `Port data ${body.number} is not waiting.`);
        return snapshot();
      },
    }),
    route({
      method: 'POST',
      path: '/pack/import',
      summary: 'Bring port data as a file',
      upload: LARGEST_PACK,
      response: z.object({ number: z.number() }),
      refusals: { 409: 'The unit is not enrolled' },
      async handle({ request }) {
        const number = await link()?.importPack(request.body as Buffer);
        if (number === undefined) throw new Refused(409, 'This unit is not enrolled with a port.');
        return { number };
      },
    }),
  ];
}
