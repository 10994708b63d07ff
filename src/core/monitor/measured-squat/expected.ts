import { figure } from '../../base/rounding.ts';
import { type Flow, slenderSquat } from '../../ship/squat/flow.ts';
import { FORMULAS } from '../../ship/squat/formulas.ts';
import { channelFactor } from '../../ship/squat/huuska.ts';
import { COMPARED, type Expected } from './steady-period.ts';

/** What every formula says for a case that has a prediction. */
export function expectedFor(
  flow: Flow,
  speed: number,
  bankFactor: number,
): Pick<Expected, 'speed' | 'slender' | 'formulas'> {
  return {
    speed: figure(speed),
    slender: figure(channelFactor(flow) * slenderSquat(flow, speed)),
    formulas: COMPARED.map((id) => figure(bankFactor * FORMULAS[id].curve(flow, {})(speed))),
  };
}
