import type { VNode } from 'preact';
import type { Overview } from '../../core/review/schemas.ts';
import { Refused } from '../parts/form.tsx';
import { Table } from '../parts/table.tsx';
import { format, t } from '../prefs.ts';
import { apiPath, useApi } from '../request.ts';
import { MARKS } from '../words.ts';
import { Filters, SimulatedMark, selection } from './filters.tsx';
import { ShoalingTable } from './shoaling.tsx';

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
