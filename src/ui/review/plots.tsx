import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { least, lowest } from '../../core/base/maths.ts';
import { NAUTICAL_MILE } from '../../core/base/units.ts';
import type { PlotPoint } from '../../core/review/plot.ts';
import type { TransitReview } from '../../core/review/review.ts';
import { Graph, type GraphProps, ZoomButtons } from '../parts/graph.tsx';
import type { Span } from '../parts/graph-drawing.ts';
import { clearanceLines, lengthsOf, speedLines } from '../parts/passage-lines.ts';
import { t, unit } from '../prefs.ts';

export type Along = 'time' | 'distance';

interface Row {
  x: number;
  /** Null in a gap of the recording. */
  point: PlotPoint | null;
  measuredSquat: number | null;
}

/** A measurement of squat goes with the point that is nearest in time. */
function rowsOf({ points, gaps, measurements }: TransitReview, along: Along): Row[] {
  const rows = points.map((point): Row => ({ x: Date.parse(point.time), point, measuredSquat: null }));
  for (const { time, value } of measurements) {
    const row = lowest(rows, ({ x }) => Math.abs(x - time));
    if (row) row.measuredSquat = Math.max(value, row.measuredSquat ?? value);
  }
  const breaks = gaps
    .filter(({ kind }) => kind === 'recording')
    .map(({ from }) => ({ x: Date.parse(from) + 1, point: null, measuredSquat: null }));
  const placed = rows.flatMap((row) =>
    typeof row.point?.distance === 'number' ? [{ ...row, x: row.point.distance / NAUTICAL_MILE }] : [],
  );
  return (along === 'time' ? [...rows, ...breaks] : placed).sort((a, b) => a.x - b.x);
}

/** The runs of rows that have the same name. */
function spansOf(
  rows: readonly Row[],
  nameOf: (point: PlotPoint) => string | null | false,
): (Span & { name: string })[] {
  const spans: (Span & { name: string })[] = [];
  let last: string | null | false = null;
  for (const [index, { x, point }] of rows.entries()) {
    const [name, to] = [point && nameOf(point), rows[index + 1]?.x ?? x];
    if (name && name === last) Object.assign(spans.at(-1) ?? {}, { to });
    else if (name) spans.push({ name, from: x, to });
    last = name;
  }
  return spans;
}

function graphsOf(
  review: TransitReview,
  rows: readonly Row[],
  along: Along,
): Pick<GraphProps, 'title' | 'lines' | 'shades' | 'stretches' | 'ceiling'>[] {
  const points = rows.map(({ point }) => point);
  const gaps =
    along === 'time'
      ? review.gaps.map(({ from, to }) => ({ from: Date.parse(from), to: Date.parse(to), colour: 'soft' as const }))
      : [];
  const shaded = (colour: 'alarm' | 'warning', holds: (point: PlotPoint) => boolean): GraphProps['shades'] => [
    ...gaps,
    ...spansOf(rows, (point) => holds(point) && colour).map((span) => ({ ...span, colour })),
  ];
  return [
    {
      title: t(
        `Clearance (${unit.value}), shaded under the margin`,
        `Resguardo (${unit.value}), sombreado bajo el margen`,
      ),
      lines: clearanceLines(points),
      shades: shaded(
        'alarm',
        ({ predicted, measured, required }) => (least(predicted, measured) ?? Number.NaN) < (required ?? 0),
      ),
      stretches: spansOf(rows, ({ reach }) => reach),
    },
    {
      title: t('Speed (kn), shaded over the allowed', 'Velocidad (kn), sombreada sobre la admisible'),
      ...speedLines(points),
      shades: shaded('warning', ({ speedKn, allowedKn }) => (speedKn ?? 0) > (allowedKn ?? Number.NaN)),
    },
    {
      title: `${t('Squat', 'Asentamiento')} (${unit.value})`,
      lines: [
        { name: t('predicted', 'previsto'), colour: 'accent', values: lengthsOf(points, ({ squat }) => squat) },
        {
          name: t('measured', 'medido'),
          colour: 'text',
          look: 'dots',
          values: lengthsOf(rows, ({ measuredSquat }) => measuredSquat),
        },
        {
          name: t('design', 'diseño'),
          colour: 'text',
          look: 'dashed',
          values: lengthsOf(points, ({ designSquat }) => designSquat),
        },
      ],
      shades: gaps,
    },
  ];
}

/** Clearance, speed and squat over one axis, with one cursor and one zoom. */
export function Plots({
  review,
  along,
  onCursor,
}: {
  review: TransitReview;
  along: Along;
  onCursor(point: PlotPoint): void;
}): VNode {
  const [range, onZoom] = useState<Span | null>(null);
  const rows = useMemo(() => rowsOf(review, along), [review, along]);
  const xs = rows.map(({ x }) => x);
  const onPoint = (at: number): void => {
    const point = lowest(rows, ({ x }) => Math.abs(x - at))?.point;
    if (point) onCursor(point);
  };
  const shared = { xs, range, onZoom, onPoint, includes: [0], group: 'transit' };
  return (
    <>
      {graphsOf(review, rows, along).map((graph) => (
        <Graph key={graph.title} {...shared} {...graph} x={along === 'time' ? 'time' : (value) => `${value} NM`} />
      ))}
      <ZoomButtons whole={{ from: xs[0] ?? 0, to: xs.at(-1) ?? 1 }} range={range} onZoom={onZoom} />
    </>
  );
}
