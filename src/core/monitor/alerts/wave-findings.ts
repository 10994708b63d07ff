import { figure } from '../../base/rounding.ts';
import { HOUR } from '../../base/units.ts';
import { designDepthRatio } from '../../ship/margins/pianc.ts';
import { depthRatio } from '../../ship/squat/flow.ts';
import { signOf } from '../../water/channel/direction.ts';
import type { Situation } from '../situation.ts';
import { type Finding, GOOD, judge } from './catalogue.ts';

/** The findings about how well the waves are known. */

/** A share of the wave height does not cover swell, so without a period PIANC's depth ratios stand in. */
export function shallowForWaves({ budget }: Situation): Finding {
  if (!budget || budget.sea.height === 0 || budget.hasPeriod) return GOOD;
  const [ratio, limit] = [depthRatio(budget.flow), designDepthRatio(budget.sea.height)];
  return judge(ratio - limit, 0.01, () => ({ value: figure(ratio), limit }));
}

function hasWavesToCome({ budget, reach, fix, setup }: Situation): boolean {
  const reaches = setup.channel?.reaches ?? [];
  if (!reach) return budget !== null && !budget.place.sheltered;
  const here = reaches.findIndex(({ name }) => name === reach.name);
  const ahead = signOf(fix?.direction ?? 'inbound') > 0 ? reaches.slice(here) : reaches.slice(0, here + 1);
  return ahead.some(({ exposure }) => exposure === 'outer');
}

export function wavesOld(situation: Situation): Finding {
  const { sea, clock } = situation;
  if (!sea.stale || !hasWavesToCome(situation)) return GOOD;
  const age = (clock.utc ?? clock.time) - (sea.time ?? Number.NaN);
  return { level: 'bad', details: { causes: [sea.source], value: age > 0 ? Math.floor(age / HOUR) : null } };
}
