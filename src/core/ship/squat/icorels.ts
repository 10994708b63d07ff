import { slenderSquat } from './flow.ts';
import { type Formula, notOpen } from './formula.ts';

/** ICORELS (1980): 2.4 X. */
export const icorels: Formula = {
  curve: (flow) => (speed) => 2.4 * slenderSquat(flow, speed),
  broken: (flow) => [notOpen(flow)],
};
