import type { VNode } from 'preact';
import { memo } from 'preact/compat';
import { scale } from '../../core/base/drawing.ts';
import { median } from '../../core/base/maths.ts';
import { MINUTE, SECOND } from '../../core/base/units.ts';
import type { TrendPoint } from '../../core/monitor/snapshot/schema.ts';
import { TREND_SECONDS } from '../../core/monitor/snapshot/trend.ts';
import { BottomAxis, Drawing } from '../parts/drawing.tsx';
import { Plot } from '../parts/plot.tsx';
import { inUnit, t, unit } from '../prefs.ts';

export const Trend = memo(({ trend }: { trend: TrendPoint[] }): VNode => {
  const end = Date.parse(trend.at(-1)?.time ?? '');
  const points = trend.filter(({ time }) => end - Date.parse(time) <= TREND_SECONDS * SECOND);
  const xs = points.map(({ time }) => (Date.parse(time) - end) / MINUTE);
  const lengths = (key: 'predicted' | 'measured' | 'required'): (number | null)[] =>
    points.map((point) => point[key] && inUnit(point[key]));
  const steps = xs.map((x, index) => x - (xs[index - 1] ?? x));
  // A playback's points are thinned, and lie further apart than live ones.
  const longest = Math.max(0.1, 4 * median(steps));
  const breaks = (index: number): boolean => (steps[index] ?? 0) > longest;
  const title = t('Last ten minutes', 'Últimos diez minutos');
  const metres = unit.value;
  return (
    <section class="panel trend">
      <h2>
        {title}{' '}
        <small>
          <span class="key">━</span> {t('predicted', 'previsto')} · ─ {t('sounder', 'sonda')}
        </small>
      </h2>
      <Drawing label={title}>
        {({ width, height }) => {
          const [left, right, middle] = [28, width - 6, (height - 16) * 0.55];
          const shared = { xs, x: scale(-10, 0, left, right), breaks };
          return (
            <>
              <BottomAxis
                values={[-8, -6, -4, -2]}
                at={shared.x}
                across={[height - 16, 2]}
                text={(value) => `${-value} min`}
              />
              <Plot
                {...shared}
                title={metres}
                box={[left, right, 4, middle - 4]}
                curves={[
                  { look: 'thin', values: lengths('measured') },
                  { look: 'bold dashed', values: lengths('required') },
                  { look: 'accent', values: lengths('predicted') },
                ]}
              />
              <Plot
                {...shared}
                title="kn"
                ceiling={Math.max(10, ...points.map(({ speedKn }) => (speedKn ?? 0) + 5))}
                box={[left, right, middle + 6, height - 16]}
                curves={[
                  { look: 'bold dashed', values: points.map(({ allowedKn }) => allowedKn) },
                  { look: 'accent', values: points.map(({ speedKn }) => speedKn) },
                ]}
              />
            </>
          );
        }}
      </Drawing>
    </section>
  );
});
