import { z } from 'zod';
import { SECTIONS } from '../../setup/channel.ts';
import { choice, complain, decimal, length } from '../../setup/fields.ts';
import { blockCoefficient, shipBeam, shipDraught, shipLength } from '../../setup/ship.ts';
import { evenKeelHull } from '../hull.ts';
import { bankEffect, bankFactor } from './bank.ts';
import { type Flow, flowAround } from './flow.ts';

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
export function bankFactorOfCase({ bankDistance, beam }: SquatCase, flow: Flow, speed: number): number {
  if (bankDistance === undefined) return 1;
  const spare = flow.width - beam;
  return bankFactor(bankEffect(flow, Math.min(bankDistance, spare - bankDistance), spare / 2), flow, speed);
}
