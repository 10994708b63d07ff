import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { clamp } from '../../core/base/maths.ts';
import { isoTime } from '../../core/base/rounding.ts';
import { DAY, MINUTE } from '../../core/base/units.ts';
import { t, theme } from '../prefs.ts';
import { colourOf, drawNames, drawShades, type Line, type Overlay, type Span } from './graph-drawing.ts';
import './graph.css';

export interface GraphProps extends Overlay {
  title: string;
  /** Ascending. With `time` they are Unix milliseconds, and are shown in UTC. */
  xs: number[];
  x: 'time' | 'none' | ((value: number) => string);
  /** The part that is shown; all by default. */
  range?: Span | null;
  /** Called with the part that is dragged over. */
  onZoom?(range: Span | null): void;
  onPoint?(x: number): void;
  onPick?(x: number): void;
  /** The vertical axis shows at least this, and at most `ceiling`. */
  includes?: number[];
  ceiling?: number;
  /** Graphs with the same name share their cursor. */
  group?: string;
  /** Without the key. */
  bare?: boolean;
}

function timeText(time: number, step: number): string {
  const iso = isoTime(time);
  return step >= 28 * DAY
    ? iso.slice(0, 7)
    : time % DAY === 0
      ? iso.slice(5, 10)
      : iso.slice(11, step < MINUTE ? 19 : 16);
}

function seriesOf({ name, colour, look, sparse }: Line): uPlot.Series {
  const stroke = colourOf(colour);
  return {
    label: name,
    stroke,
    width: look === 'thin' ? 1 : 2,
    spanGaps: sparse,
    ...(look === 'dashed' && { dash: [6, 4] }),
    ...(look === 'dots' && { paths: () => null }),
    points: { show: look === 'dots' || look === 'marked', size: 5, fill: stroke, space: 0 },
  };
}

function axesOf({ x, bare }: GraphProps): uPlot.Axis[] {
  const axis = {
    stroke: colourOf('soft'),
    font: '12px system-ui, sans-serif',
    grid: { stroke: colourOf('line'), width: 0.5 },
    ticks: { show: false },
    gap: 3,
  };
  const values: uPlot.Axis['values'] = (_plot, splits, _axis, _space, step) =>
    splits.map((value) => (x === 'none' ? '' : x === 'time' ? timeText(value, step) : x(value)));
  return [
    { ...axis, values, size: x === 'none' ? 4 : 20, space: 64 },
    { ...axis, size: bare ? 30 : 40, space: 20, values: (_plot, splits) => splits.map(String) },
  ];
}

/** Its callbacks read the latest properties, so that new data needs no new graph. */
function optionsOf(latest: { current: GraphProps }): Omit<uPlot.Options, 'width' | 'height'> {
  const { x, lines, group, onZoom, onPoint, onPick, stretches, namesAtEnds } = latest.current;
  const range: uPlot.Range.Function = (_plot, least, most) => {
    const { includes = [], ceiling = Number.POSITIVE_INFINITY } = latest.current;
    const [low, high] = [Math.min(least ?? 0, ...includes), Math.min(ceiling, Math.max(most ?? 1, ...includes))];
    return [low === 0 ? 0 : low - 0.08 * (high - low) - 0.02, high + 0.08 * (high - low) + 0.02];
  };
  const zoom = (plot: uPlot): void => {
    const { left, width } = plot.select;
    if (width > 8) latest.current.onZoom?.({ from: plot.posToVal(left, 'x'), to: plot.posToVal(left + width, 'x') });
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
  };
  const listen = (plot: uPlot): void => {
    const at = ({ clientX }: MouseEvent): number =>
      plot.posToVal(clientX - plot.over.getBoundingClientRect().left, 'x');
    for (const name of ['pointermove', 'pointerdown'] as const)
      plot.over.addEventListener(name, (event) => latest.current.onPoint?.(at(event)));
    plot.over.addEventListener('click', (event) => latest.current.onPick?.(at(event)));
    plot.over.addEventListener('dblclick', () => latest.current.onZoom?.(null));
  };
  return {
    ms: 1,
    tzDate: (time) => uPlot.tzDate(new Date(time), 'Etc/UTC'),
    padding: [stretches ? 18 : 6, namesAtEnds ? 120 : 18, 0, 0],
    legend: { show: false },
    cursor: {
      show: Boolean(onZoom ?? onPoint ?? onPick),
      y: false,
      points: { show: false },
      drag: { setScale: false },
      bind: { dblclick: () => null },
      sync: group ? { key: group } : undefined,
    },
    scales: { x: { time: x === 'time' }, y: { range } },
    axes: axesOf(latest.current),
    series: [{}, ...lines.map(seriesOf)],
    hooks: {
      ready: [listen],
      setSelect: [zoom],
      drawClear: [(plot) => drawShades(plot, latest.current)],
      draw: [(plot) => drawNames(plot, latest.current)],
    },
  };
}

const KEYS = { thin: '─', dashed: '╍', dots: '●', marked: '━' };

function Key({ title, lines, namesAtEnds }: GraphProps): VNode {
  return (
    <figcaption>
      <b>{title}</b>
      {lines
        .filter(({ look }) => !namesAtEnds || look === 'dots')
        .map(({ name, colour, look }) => (
          <span key={name}>
            <i style={{ color: `var(--${colour})` }}>{KEYS[look ?? 'marked']}</i> {name}
          </span>
        ))}
    </figcaption>
  );
}

export function Graph(props: GraphProps): VNode {
  const { title, xs, lines, range, x, bare } = props;
  const [box, plot, latest] = [useRef<HTMLDivElement>(null), useRef<uPlot | null>(null), useRef(props)];
  latest.current = props;
  const looks = JSON.stringify([
    theme.value,
    typeof x === 'string' && x,
    lines.map(({ colour, look }) => [colour, look]),
  ]);
  useLayoutEffect(() => {
    const target = box.current as HTMLElement;
    const size = (): { width: number; height: number } => ({ width: target.clientWidth, height: target.clientHeight });
    const made = new uPlot({ ...optionsOf(latest), ...size() }, [[], ...lines.map(() => [])], target);
    const observer = new ResizeObserver(() => made.setSize(size()));
    observer.observe(target);
    plot.current = made;
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, [looks]);
  useEffect(() => {
    const [from = 0, to = 1] = [range?.from ?? xs[0], range?.to ?? xs.at(-1)];
    plot.current?.batch((made: uPlot) => {
      made.setData([xs, ...lines.map(({ values }) => values)], false);
      made.setScale('x', { min: from, max: to > from ? to : from + 1 });
    });
  });
  return (
    <figure class="graph">
      {!bare && <Key {...props} />}
      <div ref={box} role="img" aria-label={title} />
    </figure>
  );
}

/** For a screen without a mouse to drag with. */
export function ZoomButtons({
  whole,
  range,
  onZoom,
}: {
  whole: Span;
  range: Span | null;
  onZoom(range: Span | null): void;
}): VNode {
  const { from, to } = range ?? whole;
  const change = (factor: number, shift: number) => (): void => {
    const width = (to - from) * factor;
    const start = clamp((from + to - width) / 2 + shift * width, whole.from, whole.to - width);
    onZoom(width >= whole.to - whole.from ? null : { from: start, to: start + width });
  };
  const buttons = [
    ['+', t('Zoom in', 'Acercar'), change(0.5, 0)],
    ['−', t('Zoom out', 'Alejar'), change(2, 0)],
    ['‹', t('Move left', 'A la izquierda'), change(1, -0.5)],
    ['›', t('Move right', 'A la derecha'), change(1, 0.5)],
  ] as const;
  return (
    <div class="row zoom">
      {buttons.map(([sign, name, onClick]) => (
        <button key={sign} type="button" aria-label={name} disabled={sign !== '+' && !range} onClick={onClick}>
          {sign}
        </button>
      ))}
    </div>
  );
}
