import { formatIn } from '../core/base/format.ts';
import type { DepthChange, PackChanges } from '../core/review/fleet/schemas.ts';
import { pointInWords } from '../core/setup/coordinates.ts';

const MOST_SHOWN = 15;

export function changesInWords({ latest, changed, deeper, shoaler, tide, settings }: PackChanges): string[] {
  if (!changed) return [`Nothing differs from port data ${latest}.`];
  const { length } = formatIn('m');
  const depth = (value: number | null): string => (value === null ? 'no known water' : length(value, 'down'));
  const places = (
    title: string,
    changes: DepthChange[],
    order: (change: DepthChange) => (number | null)[],
  ): string[] => [
    ...changes.slice(0, MOST_SHOWN).map((change) => {
      const span = [change.from, change.to].map((distance) => (distance / 1000).toFixed(2)).join(' to ');
      return `${title}: ${change.reach}, km ${span}: from ${order(change).map(depth).join(' to ')} at ${pointInWords(change.position)}`;
    }),
    ...(changes.length > MOST_SHOWN ? [`${title} in ${changes.length - MOST_SHOWN} more places, by less.`] : []),
  ];
  return [
    latest === null ? 'This is the first port data.' : `Changes from port data ${latest}:`,
    ...(latest === null ? [] : places('DEEPER', deeper, (change) => [change.shoaler, change.deeper])),
    ...(tide.higher > 0 ? [`The tide is HIGHER by up to ${length(tide.higher, 'up')}.`] : []),
    ...places('Shoaler', shoaler, (change) => [change.deeper, change.shoaler]),
    ...(tide.lower > 0 ? [`The tide is lower by up to ${length(tide.lower, 'up')}.`] : []),
    ...settings.map(({ key, before, after }) => `${key}: from ${before ?? 'nothing'} to ${after ?? 'nothing'}`),
  ];
}
