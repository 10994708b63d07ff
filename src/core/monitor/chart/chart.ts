import type { Sheeting } from '../../water/seabed/sheet.ts';
import type { Chart } from './schema.ts';

/** What does not change on the chart. A reach's line is the simplified one, with its arcs. */
export function chartOf(sheeting: Pick<Sheeting, 'fairway' | 'grid'> | null): Chart {
  if (!sheeting) return { reaches: [], length: 0, marks: [], seabed: null };
  const { channel, legs, length } = sheeting.fairway;
  const manifest = sheeting.grid?.manifest;
  const reaches = channel.reaches.map((reach) => {
    const own = legs.filter((leg) => leg.reach === reach);
    const line = [...own.slice(0, 1).map(({ start }) => start), ...own.map(({ end }) => end)];
    return { name: reach.name, width: reach.width ?? null, line };
  });
  const seabed =
    manifest && channel.seabed
      ? {
          hash: channel.seabed.hash,
          simulated: manifest.simulated,
          cell: manifest.cell,
          sources: manifest.sources.map(({ file, date }) => ({ file, date })),
        }
      : null;
  return { reaches, length, marks: manifest?.marks ?? [], seabed };
}
