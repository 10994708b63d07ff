import { z } from 'zod';
import { bearingDeg, complain, decimal, length } from './fields.ts';

export const waveHeight = length(0, 20);
export const wavePeriod = decimal(1, 30);

export const swellSchema = z.strictObject({
  height: waveHeight.describe('Significant'),
  periodS: wavePeriod.describe('At the peak'),
  fromDeg: bearingDeg.optional(),
});
export type Swell = z.output<typeof swellSchema>;

/** A wind sea, a swell, or one band of a buoy's spectrum. */
export interface WaveSystem {
  /** Significant. */
  height: number;
  /** At the peak. A band has `bandHz` in its place, and a height that was only guessed at has neither. */
  periodS?: number | undefined;
  bandHz?: [number, number];
  fromDeg?: number | undefined;
  spreadDeg?: number | undefined;
}

/** The waves at one time. Its systems' energies add up. */
export type SeaState = readonly WaveSystem[];

/** One row of a buoy's or a forecast's series. */
export interface TimedSea {
  time: number;
  systems: SeaState;
}

const ascends = (values: number[]): boolean => values.every((value, at) => value > (values[at - 1] ?? -1));
const amplitudes = (most: number, unit: string) =>
  z
    .array(z.array(decimal(0, most)))
    .describe(`${unit} for a metre of wave amplitude: a row for each angle, a column for each period`);

export const responseTableSchema = z
  .strictObject({
    depth: length(1, 11_000).describe('Of the water that it holds for'),
    speedKn: decimal(0, 40),
    anglesDeg: z.array(decimal(0, 180)).min(2).max(40).describe('From 0, a head sea, to 180'),
    periodsS: z.array(decimal(1, 60)).min(2).max(120).describe("The wave's own, not those of encounter"),
    heave: amplitudes(5, 'Metres'),
    rollDeg: amplitudes(60, 'Degrees'),
    pitchDeg: amplitudes(20, 'Degrees'),
  })
  .check((context) => {
    const { anglesDeg, periodsS } = context.value;
    if (!ascends(anglesDeg) || anglesDeg[0] !== 0 || anglesDeg.at(-1) !== 180)
      complain(context, 'anglesDeg', 'must rise from 0, a head sea, to 180');
    if (!ascends(periodsS)) complain(context, 'periodsS', 'must rise from first to last');
    for (const key of ['heave', 'rollDeg', 'pitchDeg'] as const) {
      const rows = context.value[key];
      if (rows.length !== anglesDeg.length || rows.some((row) => row.length !== periodsS.length))
        complain(
          context,
          key,
          `needs ${anglesDeg.length} rows of ${periodsS.length}: a row for each angle, a column for each period`,
        );
    }
  });
export type ResponseTable = z.output<typeof responseTableSchema>;
