import { sum } from '../../base/maths.ts';
import { DEGREE } from '../../base/units.ts';
import type { SeaState, WaveSystem } from '../../setup/sea.ts';
import { FREQUENCIES, frequencyAt, HEADINGS } from './transfer-table.ts';

/** How a sea's energy lies over frequencies and directions. */

export const DIRECTION_COUNT = 2 * (HEADINGS.count - 1);
const USUAL_SPREAD_DEG = 20;
/** A narrower spread would fall between the headings of a table. */
const NARROWEST_SPREAD_DEG = 10;
/** The area under `jonswap` over all frequencies, in units of the peak's. */
const JONSWAP_AREA = sum(Array.from({ length: 4000 }, (_, index) => 0.005 * jonswap(0.005 * (index + 0.5))));

/** With γ = 3.3. `ratio` is the frequency over the peak's. */
function jonswap(ratio: number): number {
  const width = ratio <= 1 ? 0.07 : 0.09;
  return ratio ** -5 * Math.exp(-1.25 * ratio ** -4) * 3.3 ** Math.exp(-((ratio - 1) ** 2) / (2 * width * width));
}

export function significantHeight(sea: SeaState): number {
  return Math.hypot(...sea.map(({ height }) => height));
}

export const hasPeriod = ({ periodS, bandHz }: WaveSystem): boolean => periodS !== undefined || bandHz !== undefined;

/** The variance at each frequency of a table. A band is spread evenly, since a ship's roll answers to a narrow one. */
export function variancesOf({ height, periodS, bandHz }: WaveSystem): number[] {
  const [whole, { step }] = [(height * height) / 16, FREQUENCIES];
  return Array.from({ length: FREQUENCIES.count }, (_, index) => {
    const frequency = frequencyAt(index);
    if (!bandHz) {
      const peak = (2 * Math.PI) / (periodS ?? 1);
      return (whole * jonswap(frequency / peak) * step) / peak / JONSWAP_AREA;
    }
    const [low, high] = [2 * Math.PI * bandHz[0], 2 * Math.PI * bandHz[1]];
    // What is slower than the table lifts her bodily, as its first frequency does.
    const overlap = Math.min(high, frequency + step / 2) - Math.max(low, index === 0 ? 0 : frequency - step / 2);
    return (whole * Math.max(0, overlap)) / (high - low);
  });
}

/** The share of a system in each direction of a table, all the way round, when its middle has the heading `middle`. */
export function spreadingOf({ spreadDeg = USUAL_SPREAD_DEG }: WaveSystem, middle: number): number[] {
  const power = 2 * Math.max(0, 2 / (Math.max(NARROWEST_SPREAD_DEG, spreadDeg) * DEGREE) ** 2 - 1);
  const weights = Array.from(
    { length: DIRECTION_COUNT },
    (_, index) => Math.abs(Math.cos((index * HEADINGS.step - middle) / 2)) ** power,
  );
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}
