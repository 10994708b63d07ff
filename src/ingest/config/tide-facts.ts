import { minuteOf } from '../../core/base/format.ts';
import { item, mean } from '../../core/base/maths.ts';
import { isoTime } from '../../core/base/rounding.ts';
import type { TideFile } from '../tide/tide-file.ts';
import type { Loading } from './loading.ts';

const metres = (value: number): string => `${value.toFixed(2)} m`;

/** Says what was understood of a tide, and what is doubtful about it. */
export function describeCurve(read: TideFile & { name: string }, { facts, cautions, warn }: Loading): void {
  const { name, curve, readAs, ignored, zero } = read;
  const sharesDatum = read.datum?.isChart === false && zero === undefined;
  const above = sharesDatum
    ? "heights are above the datum of the channel's depths"
    : 'heights are taken to be above chart datum';
  const datum = zero ? `its zero is ${metres(zero)} above chart datum` : above;
  const unused = ignored.length > 0 ? [`  ignored: ${ignored.join('; ')}`] : [];
  const say = (what: string): number => facts.push(`${name}: ${what}`, `  ${[...readAs, datum].join('; ')}`, ...unused);
  if (curve.kind === 'constant') say(`constant at ${metres(curve.height)}`);
  else if (curve.kind === 'harmonics') {
    const swing = curve.constituents.reduce((total, { amplitude }) => total + amplitude, 0);
    say(
      `${curve.constituents.length} harmonic constituents, for any date; range at most ${metres(curve.meanLevel - swing)} to ${metres(curve.meanLevel + swing)}`,
    );
  } else {
    const { times, heights, kind } = curve;
    const [low, high] = [heights.reduce((a, b) => Math.min(a, b)), heights.reduce((a, b) => Math.max(a, b))];
    const [first, last] = [0, times.length - 1].map((index) => minuteOf(isoTime(item(times, index))));
    say(
      `${times.length} ${kind === 'series' ? 'heights' : 'high and low waters'} from ${first} to ${last} UTC; range ${metres(low)} to ${metres(high)}`,
    );
    if (!sharesDatum && high > low && mean(heights) < (high - low) * 0.2) {
      warn(
        `${name}: its heights average ${metres(mean(heights))}, near zero: if they are about mean sea level, set zeroAboveChartDatum`,
      );
    }
    if (kind === 'extremes') {
      cautions.push(
        `${name}: between high and low water a half cosine is used. Where the tide is double or distorted that can be over a metre wrong: use a series there`,
      );
    }
  }
}
