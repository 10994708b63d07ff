import type { VNode } from 'preact';
import { scale, ticks } from '../../core/base/drawing.ts';
import { lowest } from '../../core/base/maths.ts';
import { isoTime } from '../../core/base/rounding.ts';
import { MINUTE, NAUTICAL_MILE } from '../../core/base/units.ts';
import type { PlotPoint } from '../../core/review/plot.ts';
import type { TransitReview } from '../../core/review/review.ts';
import { BottomAxis, Drawing } from '../parts/drawing.tsx';
import { Plot } from '../parts/plot.tsx';
import { inUnit, t, unit } from '../prefs.ts';

export type Along = 'time' | 'distance';

interface PlotsProps {
  review: TransitReview;
  along: Along;
  cursor: PlotPoint | undefined;
  onCursor(point: PlotPoint): void;
}

/** Clearance, speed and squat over one axis, with one cursor. */
export function Plots({ review, along, cursor, onCursor }: PlotsProps): VNode {
  const placed = <P extends { distance: number | null }>(all: P[]): P[] =>
    all.filter(({ distance }) => along === 'time' || distance !== null);
  const xOf = ({ time, distance }: { time: string | number; distance: number | null }): number =>
    along === 'time' ? new Date(time).getTime() / MINUTE : (distance ?? 0) / NAUTICAL_MILE;
  const points = placed(review.points);
  const xs = points.map(xOf);
  const [from, to] = [Math.min(...xs), Math.max(...xs)];
  const lengths = (key: 'predicted' | 'measured' | 'required' | 'squat' | 'designSquat'): (number | null)[] =>
    points.map((point) => point[key] && inUnit(point[key]));
  const breaks = (index: number): boolean =>
    review.gaps.some(
      (gap) =>
        gap.kind === 'recording' &&
        gap.from >= (points[index - 1]?.time ?? '~') &&
        gap.to <= (points[index]?.time ?? ''),
    );
  return (
    <Drawing label={t('Clearance, speed and squat', 'Resguardo, velocidad y asentamiento')}>
      {({ width, height }) => {
        if (points.length === 0) return null;
        const [left, right, bottom] = [32, width - 14, height - 18];
        const x = scale(from, to, left, right);
        const frame = (row: number) => ({
          xs,
          x,
          breaks,
          box: [left, right, (row * bottom) / 3 + 6, ((row + 1) * bottom) / 3 - 6] as [number, number, number, number],
        });
        const follow = ({ offsetX }: PointerEvent): void => {
          const nearest = lowest(points, (point) => Math.abs(x(xOf(point)) - offsetX));
          if (nearest) onCursor(nearest);
        };
        return (
          <>
            <BottomAxis
              values={ticks(from, to, width / 80)}
              at={x}
              across={[bottom, 0]}
              text={(value) =>
                along === 'time' ? isoTime(value * MINUTE).slice(11, to - from < 10 ? 19 : 16) : `${value} NM`
              }
            />
            {along === 'time' && (
              <path
                class="hatched"
                d={review.gaps
                  .map(
                    (gap) =>
                      `M${x(Date.parse(gap.from) / MINUTE)} 0H${x(Date.parse(gap.to) / MINUTE)}V${bottom}H${x(Date.parse(gap.from) / MINUTE)}z`,
                  )
                  .join('')}
              />
            )}
            <Plot
              {...frame(0)}
              title={t(
                `Clearance (${unit.value}): predicted, sounder (thin), required (dashed)`,
                `Resguardo (${unit.value}): previsto, sonda (fina), exigido (a trazos)`,
              )}
              curves={[
                { look: 'thin', values: lengths('measured') },
                { look: 'bold dashed', values: lengths('required') },
                { look: 'accent', values: lengths('predicted') },
              ]}
            />
            <Plot
              {...frame(1)}
              title={t(
                'Speed (kn): through the water, allowed (dashed)',
                'Velocidad (kn): en el agua, admisible (a trazos)',
              )}
              ceiling={Math.max(...points.map(({ speedKn }) => (speedKn ?? 0) + 6))}
              curves={[
                { look: 'bold dashed', values: points.map(({ allowedKn }) => allowedKn) },
                { look: 'accent', values: points.map(({ speedKn }) => speedKn) },
              ]}
            />
            <Plot
              {...frame(2)}
              title={t(
                `Squat (${unit.value}): predicted, measured (dots), design (dashed)`,
                `Asentamiento (${unit.value}): previsto, medido (puntos), diseño (a trazos)`,
              )}
              dots={placed(review.measurements).map((each) => [xOf(each), inUnit(each.value)])}
              curves={[
                { look: 'bold dashed', values: lengths('designSquat') },
                { look: 'accent', values: lengths('squat') },
              ]}
            />
            {cursor && <path class="thin" d={`M${x(xOf(cursor))} 0V${bottom}`} />}
            <rect class="touch" width={width} height={height} onPointerMove={follow} onPointerDown={follow} />
          </>
        );
      }}
    </Drawing>
  );
}
