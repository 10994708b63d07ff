import type { VNode } from 'preact';
import { line, ticks } from '../../core/base/drawing.ts';
import { item, lowest } from '../../core/base/maths.ts';
import type { Position } from '../../core/base/plane.ts';
import { eastOf, northOf, planeAt } from '../../core/base/plane.ts';
import { NAUTICAL_MILE } from '../../core/base/units.ts';
import type { ChannelOutline } from '../../core/monitor/api.ts';
import type { Size } from './drawing.tsx';

interface MapProps {
  size: Size;
  channel: ChannelOutline;
  ship: Position | null;
  headingDeg: number | null;
  track?: Position[];
}

const MARGIN = 14;
/** Under way in a long channel the map shows this much around the ship. */
const WIDEST = 8 * NAUTICAL_MILE;

/** North up. With a track it shows the whole track, and else the channel near the ship. */
export function ChartMap({ size: { width, height }, channel, ship, headingDeg, track }: MapProps): VNode | null {
  const reaches = channel.map((reach) => ({
    ...reach,
    points: reach.line.map(([latitude, longitude]) => ({ latitude, longitude })),
  }));
  const shown = track?.length ? track : [...reaches.flatMap(({ points }) => points), ...(ship ? [ship] : [])];
  if (shown.length === 0) return null;
  const plane = planeAt(item(shown, 0));
  const bounds = (of: typeof eastOf): { middle: number; span: number } => {
    const [low, high] = [1, -1].map((sign) =>
      of(plane, lowest(shown, (point) => sign * of(plane, point)) ?? plane),
    ) as [number, number];
    if (track || !ship || high - low <= WIDEST) return { middle: (low + high) / 2, span: Math.max(500, high - low) };
    return { middle: Math.min(high - WIDEST / 2, Math.max(low + WIDEST / 2, of(plane, ship))), span: WIDEST };
  };
  const [across, up] = [bounds(eastOf), bounds(northOf)];
  const perMetre = Math.min((width - 2 * MARGIN) / across.span, (height - 2 * MARGIN) / up.span);
  const at = (point: Position): [number, number] => [
    Math.round(10 * (width / 2 + (eastOf(plane, point) - across.middle) * perMetre)) / 10,
    Math.round(10 * (height / 2 - (northOf(plane, point) - up.middle) * perMetre)) / 10,
  ];
  const bar = ticks(0, width / perMetre / NAUTICAL_MILE, 6)[1] ?? 1;
  return (
    <>
      {reaches.map(({ name, points, width: wide }) => (
        <path key={name} class="fairway" stroke-width={Math.max(7, (wide ?? 0) * perMetre)} d={line(points.map(at))} />
      ))}
      <path class="thin dashed" d={reaches.map(({ points }) => line(points.map(at))).join('')} />
      {track && <path class="accent" d={line(track.map(at))} />}
      {ship && (
        <path
          class="solid"
          transform={`translate(${at(ship).join(' ')}) rotate(${headingDeg ?? 0})`}
          d={headingDeg === null ? 'M-5 0a5 5 0 1 0 0 -.1z' : 'M0 -11l5 7v13h-10v-13z'}
        />
      )}
      <path class="thin" d={`M1 ${height - 7}v4h${bar * NAUTICAL_MILE * perMetre}v-4`} />
      <text class="soft" x={4} y={height - 8}>
        {bar} NM
      </text>
    </>
  );
}
