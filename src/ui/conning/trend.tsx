import type { VNode } from 'preact';
import { memo } from 'preact/compat';
import { median } from '../../core/base/maths.ts';
import { MINUTE, SECOND } from '../../core/base/units.ts';
import type { TrendPoint } from '../../core/monitor/snapshot/schema.ts';
import { TREND_SECONDS } from '../../core/monitor/snapshot/trend.ts';
import { Graph } from '../parts/graph.tsx';
import { clearanceLines, speedLines } from '../parts/passage-lines.ts';
import { t, unit } from '../prefs.ts';

const RANGE = { from: -10, to: 0 };

export const Trend = memo(({ trend }: { trend: TrendPoint[] }): VNode => {
  const end = Date.parse(trend.at(-1)?.time ?? '');
  const recent = trend.filter(({ time }) => end - Date.parse(time) <= TREND_SECONDS * SECOND);
  const minutes = recent.map(({ time }) => (Date.parse(time) - end) / MINUTE);
  const steps = minutes.map((x, index) => x - (minutes[index - 1] ?? x));
  // A playback's points are thinned, and lie further apart than live ones.
  const longest = Math.max(0.1, 4 * median(steps));
  const points = recent.map((point, index) => ((steps[index] ?? 0) > longest ? null : point));
  const shared = { xs: minutes, range: RANGE, includes: [0], bare: true };
  const [clearance, speed] = [`${t('Clearance', 'Resguardo')} (${unit.value})`, `${t('speed', 'velocidad')} (kn)`];
  return (
    <section class="panel trend">
      <h2>
        10 min <small>{`${clearance}, ${speed}`}</small>
      </h2>
      <Graph {...shared} title={clearance} x="none" lines={clearanceLines(points)} />
      <Graph {...shared} title={speed} x={(value) => (value < 0 ? `${-value} min` : '')} {...speedLines(points)} />
    </section>
  );
});
