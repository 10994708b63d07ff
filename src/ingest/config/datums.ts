import type { Channel } from '../../core/setup/channel.ts';
import { areSameDatum } from '../tables/datums.ts';
import type { Loading } from './loading.ts';

/**
 * Depths and tide must count from one level. A survey below a datum that is no chart datum is used only if the config or
 * a tide names the same one; it is then reduced by that tide's zero.
 */
export function reconcileDatums(
  channel: Channel | null,
  { datums: { ofDepths, ofTides }, problems, warn, cautions }: Loading,
): void {
  for (const { datum, survey } of ofDepths) {
    const other = ofTides.find((tide) => tide.datum.isChart && !tide.zero && !areSameDatum(tide.datum, datum));
    if (other && (datum.isChart || !survey))
      warn(
        `The depths are below ${datum.name}, but the tide is above ${other.datum.name}: give the difference in tide.zeroAboveChartDatum`,
      );
    if (!survey || datum.isChart || ofDepths.some((each) => !each.survey && each.datum.name === datum.name)) continue;
    const tide = ofTides.find((each) => each.datum.name === datum.name);
    const reach = channel?.reaches[survey.reach];
    if (!tide) {
      problems.push(
        `${survey.path}: its depths are below ${datum.name}: reduce them to chart datum, or set surveyedDepths.zeroAboveChartDatum to the height of that level above it`,
      );
    } else if (tide.zero === undefined) {
      cautions.push(
        `${survey.path} and the tide both count from ${datum.name}, so every depth in the config is taken to be below it too`,
      );
    } else if (reach?.surveyedDepths) {
      reach.surveyedDepths = reach.surveyedDepths.map(([distance, depth]) => [distance, depth - (tide.zero ?? 0)]);
    }
  }
}
