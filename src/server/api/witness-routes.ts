import { z } from 'zod';
import type { NamedInstrument } from '../../core/monitor/inputs.ts';
import { snapshotSchema } from '../../core/monitor/snapshot/schema.ts';
import {
  describeWitnesses,
  type Witnesses,
  witnessedQuantity,
  witnessesSchema,
} from '../../core/monitor/snapshot/witnesses.ts';
import type { Unit } from '../unit.ts';
import { Refused } from './refused.ts';
import { type Route, route } from './route.ts';

const named = { source: z.string().max(200), instrument: z.string().max(200) };

/** The instruments side by side, and the pilot's word on them. */
export function witnessRoutes({ monitor, tell }: Unit): Route[] {
  const witnesses = (): Witnesses => describeWitnesses(monitor.world, monitor.state, monitor.situation());

  function find(quantity: string, { source, instrument }: NamedInstrument): Witnesses[number]['witnesses'] {
    const rows = witnesses().find((group) => group.quantity === quantity)?.witnesses ?? [];
    const own = rows.filter((row) => row.source === source && row.instrument === instrument);
    if (own.length === 0)
      throw new Refused(404, `No instrument of that name on that source has given the ${quantity}.`);
    return own;
  }

  return [
    route({
      method: 'GET',
      path: '/witnesses',
      summary: 'What each instrument says of each quantity, and whether it is used',
      response: witnessesSchema,
      handle: witnesses,
    }),
    route({
      method: 'PUT',
      path: '/witnesses/set-aside',
      summary: "Set one instrument's word on one quantity aside, or take it back into use",
      body: z.strictObject({ ...named, quantity: witnessedQuantity, aside: z.boolean() }),
      response: snapshotSchema,
      refusals: { 404: 'No such instrument' },
      handle({ body }) {
        if (body.aside) find(body.quantity, body);
        return tell({ kind: 'set-aside', ...body });
      },
    }),
    route({
      method: 'POST',
      path: '/witnesses/trust-position',
      summary: 'Settle a disputed position: she is where this receiver says',
      body: z.strictObject(named),
      response: snapshotSchema,
      refusals: { 404: 'No such instrument', 409: 'That receiver has no position now' },
      handle({ body }) {
        if (!find('position', body).some(({ position }) => position))
          throw new Refused(409, 'That receiver has no position now.');
        return tell({ kind: 'trust-position', ...body });
      },
    }),
  ];
}
