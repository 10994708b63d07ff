import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { least, lowest } from '../../core/base/maths.ts';
import type { Overview } from '../../core/review/schemas.ts';
import { ChartPane } from '../parts/chart-pane.tsx';
import { Choice, Refused } from '../parts/form.tsx';
import { Graph } from '../parts/graph.tsx';
import type { Line } from '../parts/graph-drawing.ts';
import { lengthsOf } from '../parts/passage-lines.ts';
import { Table } from '../parts/table.tsx';
import { format, t, unit } from '../prefs.ts';
import { apiPath, useApi } from '../request.ts';
import { MARKS } from '../words.ts';
import { Filters, SimulatedMark, selection } from './filters.tsx';
import { ShoalingTable } from './shoaling.tsx';

function leastBy(rows: Overview, key: 'reach' | 'month'): Map<string, number | null> {
  const found = new Map<string, number | null>();
  for (const row of rows) found.set(row[key], least(found.get(row[key]) ?? null, row.leastMargin));
  return found;
}

/** The least margin that was left in each reach, on the chart, and month by month. */
function Margins({ rows }: { rows: Overview }): VNode {
  const [reach, setReach] = useState('');
  const [margins, months] = [leastBy(rows, 'reach'), [...leastBy(rows, 'month').keys()]];
  const shown = reach || (lowest(margins, ([, margin]) => margin ?? Number.POSITIVE_INFINITY)?.[0] ?? '');
  const lineOf = (some: Overview): (number | null)[] => {
    const byMonth = leastBy(some, 'month');
    return lengthsOf(months, (month) => byMonth.get(month) ?? null);
  };
  const lines: Line[] = [
    { name: t('the whole channel', 'todo el canal'), colour: 'soft', look: 'thin', values: lineOf(rows) },
    {
      name: shown,
      colour: 'accent',
      look: 'marked',
      sparse: true,
      values: lineOf(rows.filter((row) => row.reach === shown)),
    },
    { name: t('none left', 'sin margen'), colour: 'text', look: 'dashed', values: months.map(() => 0) },
  ];
  const options = Object.fromEntries(
    [...margins].map(([name, margin]) => [name, `${name}: ${format().length(margin, 'down')}`]),
  );
  return (
    <div class="linked margins" data-testid="margins">
      <div class="panel">
        <ChartPane port={{ margins }} />
      </div>
      <div class="panel">
        <Graph
          title={t(`Least margin left (${unit.value}), by month`, `Margen mínimo (${unit.value}), por mes`)}
          xs={months.map((_, at) => at)}
          x={(at) => months[at] ?? ''}
          range={{ from: -0.5, to: months.length - 0.5 }}
          lines={lines}
          includes={[0]}
        />
        <Choice
          name="trend"
          label={t('Reach, with its least margin', 'Tramo, con su margen mínimo')}
          value={shown}
          options={options}
          onInput={setReach}
        />
      </div>
    </div>
  );
}

export default function OverviewPage(): VNode {
  const { length } = format();
  const asked = selection(true);
  const { value, refusal } = useApi<Overview>(apiPath('overview', asked));
  const several = new Set(value?.map(({ channel }) => channel)).size > 1;
  const count = (passages: number): VNode | string =>
    passages > 0 ? (
      <b>
        {MARKS.warning} {passages}
      </b>
    ) : (
      '0'
    );
  const rows = (value ?? [])
    .toSorted((a, b) => b.month.localeCompare(a.month))
    .map((row) => [
      row.month,
      several ? `${row.channel}: ${row.reach}` : row.reach,
      `${row.passages}`,
      count(row.underMargin),
      count(row.overSpeed),
      length(row.leastMargin, 'down'),
      length(row.maxMeasuredSquat, 'up'),
    ]);
  const title = t('The port by reach and month', 'El puerto por tramo y mes');
  return (
    <div class="page review">
      <h2>
        {title} <SimulatedMark when={asked.simulated === 'true'} />
      </h2>
      <Filters statistics />
      <Refused refusal={refusal} />
      {value && value.length > 0 && <Margins rows={value} />}
      <ShoalingTable asked={asked} />
      <Table
        label={title}
        testId="overview"
        rows={rows}
        head={[
          t('Month', 'Mes'),
          t('Reach', 'Tramo'),
          t('Passages', 'Pasos'),
          t('Under margin', 'Bajo el margen'),
          t('Over speed', 'Con exceso'),
          t('Least margin left', 'Margen mínimo'),
          t('Greatest measured squat', 'Mayor asentamiento medido'),
        ]}
      />
    </div>
  );
}
