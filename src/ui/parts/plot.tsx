import type { VNode } from 'preact';
import { line, type Scale, scale, ticks } from '../../core/base/drawing.ts';
import { LeftAxis, linesOf } from './drawing.tsx';

export interface Curve {
  look: string;
  values: (number | null)[];
}

interface PlotProps {
  xs: number[];
  x: Scale;
  curves: Curve[];
  /** Left, right, top and bottom. */
  box: [number, number, number, number];
  title: string;
  /** Points of their own, as horizontal value and height. */
  dots?: (readonly [number, number])[];
  /** Values above it are drawn at the top edge. */
  ceiling?: number;
  /** Whether the line breaks before a point. */
  breaks?(index: number): boolean;
}

const LINE_HEIGHT = 14;

/** Curves over a shared horizontal scale, with their own axis from zero or below. */
export function Plot({
  xs,
  x,
  curves,
  box: [left, right, titleTop, bottom],
  title,
  dots = [],
  ceiling = Number.POSITIVE_INFINITY,
  breaks,
}: PlotProps): VNode {
  const titleLines = linesOf(title, right - left);
  const top = titleTop + (titleLines.length - 1) * LINE_HEIGHT;
  const known = [
    ...curves.flatMap(({ values }) => values.filter((value) => value !== null)),
    ...dots.map(([, value]) => value),
  ];
  const [low, high] = [Math.min(0, ...known), Math.min(ceiling, Math.max(0.5, ...known)) * 1.15];
  const y = scale(low, high, bottom, top);
  const pathOf = ({ values }: Curve): string =>
    line(
      values.flatMap((value, index) => [
        ...(breaks?.(index) ? [null] : []),
        value === null ? null : ([x(xs[index] ?? 0), Math.max(top, y(value))] as const),
      ]),
    );
  return (
    <>
      <LeftAxis values={ticks(low, high, (bottom - top) / 22)} at={y} across={[left, right]} />
      {curves.map((curve) => (
        <path key={curve.look} class={curve.look} d={pathOf(curve)} />
      ))}
      <path class="dots" d={dots.map(([at, value]) => `M${x(at)} ${y(value)}h.1`).join('')} />
      {titleLines.map((text, index) => (
        <text key={text} class="halo soft" x={left + 4} y={titleTop + 9 + index * LINE_HEIGHT}>
          {text}
        </text>
      ))}
    </>
  );
}
