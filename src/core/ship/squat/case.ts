import { z } from 'zod';
import { DEGREE } from '../../base/units.ts';
import { SECTIONS } from '../../setup/channel.ts';
import { choice, complain, decimal, length } from '../../setup/fields.ts';
import { blockCoefficient, shipBeam, shipDraught, shipLength } from '../../setup/ship.ts';
import { evenKeelHull } from '../hull.ts';
import { bankEffect, bankFactor } from './bank.ts';
import { type Flow, flowAround } from './flow.ts';
import type { Lying } from './predict.ts';

/** One ship in one cross-section, with no channel or tide behind it. Depths are actual water depths. */
export const squatCaseSchema = z
  .object({
    length: shipLength,
    beam: shipBeam,
    draught: shipDraught,
    block: blockCoefficient,
    depth: length(0.1, 11_000),
    speed: decimal(0, 60),
    section: choice(SECTIONS).optional(),
    width: length(1, 50_000).optional(),
    bankSlope: decimal(0, 200).optional(),
    outsideDepth: length(0, 11_000).optional(),
    bankDistance: length(-500, 50_000).optional(),
    drift: decimal(-90, 90).optional(),
  })
  .transform((given) => ({
    ...given,
    section:
      given.section ?? (given.outsideDepth !== undefined ? 'trench' : given.width !== undefined ? 'canal' : 'open'),
  }))
  .check((context) => {
    const { section, width, outsideDepth, depth, beam, length: hullLength } = context.value;
    if (beam >= hullLength) complain(context, 'beam', 'is not less than the length: are they swapped?');
    if (section !== 'open' && width === undefined) complain(context, 'width', `is missing: a ${section} needs it`);
    if (section !== 'open' && width !== undefined && width < beam) complain(context, 'width', 'is less than the beam');
    if (section !== 'trench') return;
    if (outsideDepth === undefined) complain(context, 'outsideDepth', 'is missing: a trench needs it');
    else if (outsideDepth > depth) complain(context, 'outsideDepth', 'is deeper than the trench: are they swapped?');
  });

export type SquatCase = z.output<typeof squatCaseSchema>;

export function flowOfCase(given: SquatCase): Flow {
  return flowAround(evenKeelHull(given), given);
}

/** In open water a bank distance stands for one bank up to the surface. */
export function lyingOfCase({ bankDistance, beam, drift = 0 }: SquatCase, flow: Flow): Lying {
  const spare = flow.width - beam;
  const gap = bankDistance === undefined ? null : Math.min(bankDistance, spare - bankDistance);
  return { gap, bankEffect: gap === null ? 0 : bankEffect(flow, gap, spare / 2), drift: Math.abs(drift) * DEGREE };
}

export function bankFactorOfCase(given: SquatCase, flow: Flow, speed: number): number {
  return bankFactor(lyingOfCase(given, flow).bankEffect, flow, speed);
}
