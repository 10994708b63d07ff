import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isoTime } from '../../core/base/rounding.ts';
import { MINUTE } from '../../core/base/units.ts';
import type { Plan } from '../../core/plan/request.ts';
import { Graph, ZoomButtons } from '../parts/graph.tsx';
import type { Line, Span } from '../parts/graph-drawing.ts';
import { lengthsOf } from '../parts/passage-lines.ts';
import { inUnit, t, unit } from '../prefs.ts';

/** The greatest draught and the tide against the departure, with her windows shaded. A tap chooses a departure. */
export function PlanChart({ plan, onChoose }: { plan: Plan; onChoose(departure: string): void }): VNode {
  const [range, onZoom] = useState<Span | null>(null);
  const { curve = [], windows, ship } = plan;
  const [xs, chosen] = [curve.map(({ departure }) => Date.parse(departure)), Date.parse(plan.departure)];
  const shades = [
    ...windows.map(({ open, close }) => ({ from: Date.parse(open), to: Date.parse(close), colour: 'water' as const })),
    { from: chosen, to: chosen, colour: 'text' as const },
  ];
  const draughts: Line[] = [
    { name: t('greatest', 'máximo'), colour: 'accent', values: lengthsOf(curve, ({ draught }) => draught) },
    { name: ship.name, colour: 'text', look: 'dashed', values: curve.map(() => inUnit(ship.draught)) },
  ];
  const tide: Line = {
    name: t('where she starts', 'en el punto de partida'),
    colour: 'soft',
    values: lengthsOf(curve, (point) => point.tide),
  };
  const shared = {
    xs,
    x: 'time' as const,
    shades,
    range,
    onZoom,
    group: 'plan',
    onPick: (time: number) => onChoose(isoTime(Math.round(time / MINUTE) * MINUTE)),
  };
  return (
    <div class="panel curves" data-testid="curves">
      <Graph
        {...shared}
        title={t(
          `Draught (${unit.value}) against departure; windows are shaded`,
          `Calado (${unit.value}) según la salida; ventanas sombreadas`,
        )}
        lines={draughts}
      />
      <Graph {...shared} title={`${t('Tide', 'Marea')} (${unit.value})`} lines={[tide]} includes={[0]} />
      <ZoomButtons whole={{ from: xs[0] ?? 0, to: xs.at(-1) ?? 1 }} range={range} onZoom={onZoom} />
    </div>
  );
}
