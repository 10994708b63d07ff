import { lowest } from '../../base/maths.ts';
import { DAY, HOUR } from '../../base/units.ts';
import { isTimed } from '../../setup/tide.ts';
import { signOf } from '../../water/channel/direction.ts';
import type { Situation } from '../situation.ts';
import { type Finding, GOOD } from './catalogue.ts';

/** Findings about the unit itself, and not about the water. */

export function clockDoubtful({ clock, setup, reach, mode }: Situation): Finding {
  // A computer in another time zone matters only to a tide that is read by the clock.
  if (clock.doubt && (clock.doubt !== 'zone' || isTimed(setup.tide))) {
    return { level: 'bad', details: { causes: [clock.doubt, ...(clock.rivals.length > 0 ? ['lower-tide'] : [])] } };
  }
  if (clock.rolloverCorrected) return { level: 'bad', details: { causes: ['rollover'] } };
  const matters = mode === 'live' && reach !== null && isTimed(setup.tide);
  return matters && clock.source === 'computer' ? { level: 'bad', details: { causes: ['computer'] } } : GOOD;
}

/** A card outlives a restart, so it may be yesterday's ship's. */
export function cardOld({ entered, clock }: Situation): Finding {
  const age = (clock.utc ?? Number.NaN) - (entered.shipAt ?? Number.NaN);
  return age > DAY ? { level: 'bad', details: { value: Math.floor(age / HOUR) } } : GOOD;
}

export function recordingStopped({ storage: { problem } }: Situation): Finding {
  return problem ? { level: 'bad', details: { causes: [problem] } } : GOOD;
}

export function diskLow({ storage: { problem, lowSpace } }: Situation): Finding {
  return lowSpace === null || problem ? GOOD : { level: 'bad', details: { value: lowSpace } };
}

/** A pack that waits is a caution, and a warning if it has less water under or ahead of her. */
export function portData({ setup, offeredPack, fix, ship }: Situation): Finding {
  if (setup.port?.pack === null && !setup.channel)
    return { level: 'bad', priority: 'caution', details: { causes: ['none'] } };
  if (!offeredPack) return GOOD;
  const sign = fix?.direction ? signOf(fix.direction) : 0;
  const ahead = offeredPack.lessWater.filter(
    ({ from, to }) => ((sign > 0 ? to : from) - (fix?.distance ?? 0)) * sign >= -(ship?.length ?? 0),
  );
  const [worst, limit] = [lowest(ahead, ({ by }) => -by), offeredPack.number];
  if (!worst) return { level: 'bad', priority: 'caution', details: { causes: ['waiting'], limit } };
  return {
    level: 'bad',
    gravity: limit,
    details: { causes: ['less-water'], limit, reach: worst.reach, value: worst.by },
  };
}
