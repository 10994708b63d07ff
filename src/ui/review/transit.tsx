import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { durationOf, minuteOf } from '../../core/base/format.ts';
import { lowest } from '../../core/base/maths.ts';
import { inputText } from '../../core/monitor/words/inputs.ts';
import { episodesOf } from '../../core/review/episodes.ts';
import { EXPORT_FORMATS } from '../../core/review/export-formats.ts';
import type { PlotPoint } from '../../core/review/plot.ts';
import type { TransitReview } from '../../core/review/review.ts';
import type { Verification } from '../../core/review/schemas.ts';
import { ChartPane } from '../parts/chart-pane.tsx';
import { Choice, Refused } from '../parts/form.tsx';
import { Table } from '../parts/table.tsx';
import { format, t } from '../prefs.ts';
import { apiPath, useApi } from '../request.ts';
import { alertText, assumptionText, basisText, leftOutText, MARKS, statusText } from '../words.ts';
import { SimulatedMark } from './filters.tsx';
import { breachText } from './list.tsx';
import { type Along, Plots } from './plots.tsx';
import { trackOf } from './track.ts';

function Verify({ id }: { id: number }): VNode {
  const [asked, setAsked] = useState(false);
  const { value, refusal, waiting } = useApi<Verification>(asked ? apiPath(`transits/${id}/verification`) : null);
  const words = {
    ok: t('✓ The record is sound.', '✓ El registro está íntegro.'),
    damaged: t('✕ Damaged:', '✕ Dañado:'),
    'changed-by-version': t(
      'Sound, but this version computes otherwise:',
      'Íntegro, pero esta versión calcula otra cosa:',
    ),
  };
  return (
    <>
      <button type="button" disabled={waiting} onClick={() => setAsked(true)}>
        {t('Verify', 'Verificar')}
        {waiting && '…'}
      </button>
      {value && (
        <span role="status" data-testid="verification">
          {words[value.result]} {value.difference}{' '}
          {value.signedBy
            ? `${t('Signed by', 'Firmado por')} ${value.signedBy}.`
            : t('No known unit has signed it.', 'No lo firma ninguna unidad conocida.')}
        </span>
      )}
      <Refused refusal={refusal} />
    </>
  );
}

function Events({ review: { alerts, inputs, gaps } }: { review: TransitReview }): VNode {
  const rows = [
    ...episodesOf(alerts).map(({ alert, from, to, acknowledged }) => [
      from,
      `${MARKS[alert.priority]} ${statusText(alert.priority)}`,
      [
        alertText(alert),
        to
          ? `${t('It lasted', 'Duró')} ${durationOf((Date.parse(to) - Date.parse(from)) / 1000)}`
          : t('It stood to the end', 'Siguió hasta el final'),
        ...(acknowledged ? [`${t('Acknowledged at', 'Reconocida a las')} ${acknowledged.slice(11, 19)}`] : []),
      ].join('. '),
    ]),
    ...inputs
      .filter(({ input }) => input.kind !== 'acknowledge' || input.remote)
      .map(({ time, input }) => [time, t('Input', 'Entrada'), inputText(input, format(), t)]),
    ...gaps.map(({ from, to, kind }) => [
      from,
      t('Gap', 'Laguna'),
      `${kind === 'data' ? t('Too little data until', 'Datos insuficientes hasta') : t('Not recorded until', 'Sin registro hasta')} ${to.slice(11, 19)}`,
    ]),
  ];
  const title = t('Alerts, inputs and gaps', 'Alertas, anotaciones y lagunas');
  return (
    <>
      <h3>{title}</h3>
      <Table
        label={title}
        testId="events"
        head={['UTC', t('Kind', 'Clase'), t('What', 'Qué')]}
        rows={rows
          .sort(([a = ''], [b = '']) => a.localeCompare(b))
          .map(([time = '', ...rest]) => [time.slice(11, 19), ...rest])}
      />
    </>
  );
}

export function TransitPage({ review }: { review: TransitReview }): VNode {
  const { length, knots } = format();
  const { transit, points, measurements } = review;
  const [along, setAlong] = useState<Along>('time');
  const [moved, setMoved] = useState<PlotPoint | null>(null);
  const cursor =
    moved ?? lowest(points, ({ predicted, measured }) => Math.min(predicted ?? 1e9, measured ?? 1e9)) ?? undefined;
  const highest = lowest(measurements, ({ value }) => -value);
  const names = {
    bundle: t('Bundle', 'Paquete'),
    csv: 'CSV',
    geojson: 'GeoJSON',
    html: t('Report', 'Informe'),
    nmea: 'NMEA',
  };
  const facts = [
    [t('Least clearance', 'Resguardo mínimo'), length(transit.minClearance, 'down')],
    [t('Under margin', 'Bajo el margen'), breachText(transit.underMarginS)],
    [t('Over speed', 'Exceso de velocidad'), breachText(transit.overSpeedS)],
    ...(transit.packs ? [[t('Port data', 'Datos del puerto'), transit.packs.join(', ')]] : []),
    [t('Draught', 'Calado'), length(review.draught, 'up')],
    [
      t('Greatest measured squat', 'Mayor asentamiento medido'),
      highest
        ? `${length(highest.value, 'up')} ± ${length(highest.uncertainty, 'up')} (${basisText(highest.basis)})`
        : t('not measured', 'no medido'),
    ],
  ];
  return (
    <div class="page review">
      <div class="row">
        <h2>
          {`${transit.shipName ?? ''}, ${minuteOf(transit.start)} UTC `}
          <SimulatedMark when={transit.mode === 'simulation'} />
        </h2>
        {EXPORT_FORMATS.map((kind) => (
          <a key={kind} class="button" download href={apiPath(`transits/${transit.id}/export`, { format: kind })}>
            {names[kind]}
          </a>
        ))}
        <Verify id={transit.id} />
      </div>
      <dl>
        {facts.map(([name, value]) => (
          <div key={`${name}`}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <div class="linked">
        <div class="panel">
          <Plots key={along} review={review} along={along} onCursor={setMoved} />
        </div>
        <div class="panel">
          <ChartPane
            past={{
              id: transit.id,
              ship: { position: cursor?.position ?? null, headingDeg: null },
              track: trackOf(points),
              follows: false,
            }}
          />
          <p data-testid="cursor">
            <b>
              {cursor?.time.slice(11, 19)} {cursor?.reach}
            </b>
            <br />
            {`${t('Predicted', 'Previsto')} ${length(cursor?.predicted, 'down')}, ${t('sounder', 'sonda')} ${length(cursor?.measured, 'down')}`}
            <br />
            {`${knots(cursor?.speedKn, 'up')}, ${t('allowed', 'admisible')} ${knots(cursor?.allowedKn, 'down')}`}
          </p>
          <Choice<Along>
            name="along"
            label={t('Plot by', 'Trazar por')}
            value={along}
            onInput={setAlong}
            options={{ time: t('Time', 'Tiempo'), distance: t('Distance', 'Distancia') }}
          />
          <a class="button" href={`#/transits/${transit.id}/${cursor?.sample ?? 0}`}>
            ▶ {t('Play back from here', 'Reproducir desde aquí')}
          </a>
        </div>
      </div>
      <p class="soft">
        {review.assumed.length > 0 && `${t('Assumed', 'Supuesto')}: ${review.assumed.map(assumptionText).join(', ')}. `}
        {leftOutText(review.leftOut)}
      </p>
      <Events review={review} />
    </div>
  );
}
