import { interpolate, item } from '../../base/maths.ts';
import { KNOT } from '../../base/units.ts';
import type { SquatTable } from '../../setup/squat-table.ts';
import { tuck, waveSpeed } from './flow.ts';
import { type Formula, type FormulaData, outside } from './formula.ts';
import { huuska } from './huuska.ts';

function tableIn(data: FormulaData | undefined): SquatTable {
  if (!data?.table) throw new RangeError('The table formula needs a table');
  return data.table;
}

const last = (values: number[]): number => item(values, values.length - 1);

/**
 * The ship's own table. Below its first speed squat falls in a straight line to 0, and deeper water takes its last row.
 * Faster or shallower, its edge is scaled by Tuck's term, and the result is no less than Huuska's.
 */
export const table: Formula = {
  needs: 'table',
  curve(flow, data) {
    const { speedsKn, depths, squat } = tableIn(data);
    const speeds = [0, ...speedsKn.map((knots) => knots * KNOT)];
    const row = [0, ...speedsKn.map((_, at) => interpolate(depths, (r) => item(item(squat, r), at), flow.depth))];
    const floor = huuska.curve(flow);
    const edgeDepth = Math.max(flow.depth, item(depths, 0));
    return (speed) => {
      const read = interpolate(speeds, (at) => item(row, at), speed);
      const edgeSpeed = Math.min(speed, last(speeds));
      if (speed === 0 || (edgeSpeed === speed && edgeDepth === flow.depth)) return read;
      const growth = tuck(speed / waveSpeed(flow.depth)) / tuck(edgeSpeed / waveSpeed(edgeDepth));
      return Math.max(read * growth, floor(speed));
    };
  },
  broken(flow, speed, data) {
    const { speedsKn, depths } = tableIn(data);
    return [outside('Vk', speed / KNOT, 0, last(speedsKn)), outside('h', flow.depth, item(depths, 0), last(depths))];
  },
};
