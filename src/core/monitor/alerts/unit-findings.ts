import { DAY, HOUR } from '../../base/units.ts';
import { isTimed } from '../../setup/tide.ts';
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
