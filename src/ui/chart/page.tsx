import type { VNode } from 'preact';
import { snapshot } from '../connection.ts';
import { AdviceLine } from '../conning/advice.tsx';
import { ClearanceFigure, SpeedFigure } from '../conning/figures.tsx';
import SeaChart from './chart.tsx';

/** The chart at its largest, with the two figures that a pilot must never lose sight of. */
export default function ChartPage(): VNode {
  return (
    <div class="conning chart-page">
      <AdviceLine now={snapshot.value} />
      <ClearanceFigure now={snapshot.value} />
      <SpeedFigure now={snapshot.value} />
      <section class="panel">
        <SeaChart />
      </section>
    </div>
  );
}
