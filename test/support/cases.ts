import fc from 'fast-check';
import { BOTTOMS, EXPOSURES, reachSchema, SECTIONS } from '../../src/core/setup/channel.ts';
import { MARGIN_METHOD_IDS } from '../../src/core/setup/method-ids.ts';
import { conditionsSchema, rulesSchema } from '../../src/core/setup/rules.ts';
import { SHIP_TYPES, shipSchema } from '../../src/core/setup/ship.ts';
import { reach } from './setups.ts';

/** Evenly spread, which `fc.double` is not. */
export const between = (low: number, high: number) =>
  fc.integer({ min: 0, max: 10_000 }).map((step) => low + ((high - low) * step) / 10_000);

/** A plausible ship at a plausible place and speed. */
export const anyCase = fc
  .record({
    type: fc.constantFrom(...SHIP_TYPES),
    length: between(60, 400),
    slenderness: between(5, 8),
    flatness: between(2.2, 4.5),
    trim: between(0, 0.15),
    blockCoefficient: between(0.5, 0.9),
    depthRatio: between(0.95, 2.5),
    section: fc.constantFrom(...SECTIONS),
    beams: between(2, 12),
    bankSlope: between(0, 10),
    outside: between(0, 1),
    bottom: fc.constantFrom(...BOTTOMS),
    exposure: fc.constantFrom(...EXPOSURES),
    speedLimitKn: fc.option(between(4, 20), { nil: undefined }),
    waveHeight: between(0, 4),
    waterDensity: between(1000, 1030),
    method: fc.constantFrom(...MARGIN_METHOD_IDS),
    tide: between(-0.5, 3),
    speed: between(0, 10),
  })
  .map(({ type, length, blockCoefficient, waveHeight, waterDensity, method, tide, speed, ...given }) => {
    const { section, bankSlope, bottom, exposure, speedLimitKn } = given;
    const beam = length / given.slenderness;
    const draught = Math.min(25, beam / given.flatness);
    const depth = draught * given.depthRatio;
    const ends = { draughtFore: draught * (1 - given.trim), draughtAft: draught };
    const water = { depth, section, width: beam * given.beams, bankSlope, outsideDepth: depth * given.outside };
    return {
      voyage: {
        ship: shipSchema.parse({ name: 'Any', type, length, beam, blockCoefficient, ...ends }),
        rules: rulesSchema.parse({ method }),
        conditions: conditionsSchema.parse({ waveHeight, waterDensity }),
      },
      place: {
        reach: reachSchema.parse(reach(0, 1000, { ...water, bottom, exposure, speedLimitKn })),
        waterDepth: depth + tide,
        tide,
      },
      speed,
    };
  });
