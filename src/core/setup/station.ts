import { z } from 'zod';
import { point } from './coordinates.ts';
import { label } from './fields.ts';

/** How the config names an AIS station that reports the tide or the waves. */
export const stationKeys = {
  mmsi: label.pipe(z.string().regex(/^\d{1,9}$/, 'must be up to nine digits')),
  position: point.optional().describe('Where one MMSI reports for several places'),
};
