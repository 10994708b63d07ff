import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { minuteOf } from '../../core/base/format.ts';
import type { Plan } from '../../core/plan/request.ts';
import { mayOperate, snapshot } from '../connection.ts';
import { Outcome, typedLength, useSending } from '../parts/entry.tsx';
import { Choice, Field, Form, Refused } from '../parts/form.tsx';
import { Table } from '../parts/table.tsx';
import { format, t, unit } from '../prefs.ts';
import { apiPath, type Loaded, useApi } from '../request.ts';
import { go } from '../route.ts';
import { causeText, disclaimer, modeText } from '../words.ts';
import { PlanChart } from './chart.tsx';
import { Exchange } from './exchange.tsx';
import './plan.css';

/** A long channel's table keeps the reaches with least to spare, so that the plan stays on one sheet. */
const MOST_ROWS = 24;

/** With a hyphen that does not break. */
const dayAndTime = (time: string | null): string => minuteOf(time).slice(5).replace('-', '\u2011');

function Passage({ plan }: { plan: Plan }): VNode {
  const { length, knots, miles } = format();
  const spare = ({ clearance, required, obstacle }: Plan['passage'][number]): number =>
    (obstacle ? -100 : 0) + (clearance ?? 0) - (required ?? 0);
  const tightest = new Set(plan.passage.toSorted((a, b) => spare(a) - spare(b)).slice(0, MOST_ROWS));
  const rows = plan.passage
    .filter((row) => tightest.has(row))
    .map((row) => [
      row.reach,
      miles(row.distance),
      dayAndTime(row.time),
      length(row.tide, 'down'),
      `${knots(row.speedKn, 'down')}${row.meetingSpeedKn === null ? '' : ` (${t('meeting', 'en cruce')} ${knots(row.meetingSpeedKn, 'down')})`}`,
      length(row.clearance, 'down'),
      length(row.required, 'up'),
      row.obstacle && <strong class="problem">{`${t('Unsafe', 'Inseguro')}: ${causeText(row.obstacle)}`}</strong>,
    ]);
  const title = `${t('Passage leaving', 'Paso con salida')} ${minuteOf(plan.departure)}`;
  return (
    <>
      <h3>
        {title}{' '}
        {plan.passage.length > MOST_ROWS && (
          <small>{t(`(the ${MOST_ROWS} tightest reaches)`, `(los ${MOST_ROWS} tramos más justos)`)}</small>
        )}
      </h3>
      <Table
        label={title}
        testId="passage"
        head={[
          t('Reach', 'Tramo'),
          t('At', 'A'),
          t('Time', 'Hora'),
          t('Tide', 'Marea'),
          t('Speed', 'Velocidad'),
          t('Clearance', 'Resguardo'),
          t('Required', 'Exigido'),
          '',
        ]}
        rows={[
          ...rows,
          [t('End', 'Fin'), miles(plan.arrival.distance), dayAndTime(plan.arrival.time), '', '', '', '', ''],
        ]}
      />
    </>
  );
}

function Findings({ plan, onChoose }: { plan: Plan; onChoose(departure: string): void }): VNode {
  const { windows, maxDraught, limiting, tideUnknownFrom } = plan;
  const departure = (time: string, text: string): VNode => (
    <button type="button" class="link" onClick={() => onChoose(time)}>
      {text}
    </button>
  );
  return (
    <>
      <h3>
        {windows.length > 0
          ? t('Departure windows (UTC)', 'Ventanas de salida (UTC)')
          : t('No departure window', 'Sin ventana de salida')}
      </h3>
      <ul class="windows" data-testid="windows">
        {windows.map(({ open, close }) => (
          <li key={open}>
            {departure(open, minuteOf(open).slice(5))} – {departure(close, minuteOf(close).slice(5))}
          </li>
        ))}
      </ul>
      <p data-testid="max-draught">
        {t('Greatest draught', 'Calado máximo')}{' '}
        {plan.curve ? (
          <strong>{format().length(maxDraught.value, 'down')}</strong>
        ) : (
          t('is being worked out', 'en cálculo')
        )}
        {maxDraught.departure && `, ${t('leaving', 'con salida')} ${minuteOf(maxDraught.departure)}`}.{' '}
        {limiting && `${t('Limiting reach', 'Tramo limitante')}: ${limiting.reach} (${causeText(limiting.cause)}).`}
      </p>
      {tideUnknownFrom && (
        <p class="problem">{`${t('The tide is not known for a departure at', 'No se conoce la marea para salir el')} ${minuteOf(tideUnknownFrom)}`}</p>
      )}
    </>
  );
}

function Adoption({
  plan,
  asked,
}: {
  plan: Plan;
  asked: Record<'speed' | 'direction' | 'draught', string>;
}): VNode | null {
  const sending = useSending(() => go(''));
  const adopted = {
    departure: plan.departure,
    speed: asked.speed,
    direction: asked.direction,
    draught: asked.draught || undefined,
  };
  if (!mayOperate.value) return null;
  return (
    <div class="row">
      <button
        type="button"
        class="main"
        disabled={plan.passage.some(({ obstacle }) => obstacle)}
        onClick={() => sending.send('plan', 'PUT', { plan: adopted })}
      >
        {`${t('Adopt the departure at', 'Adoptar la salida de las')} ${dayAndTime(plan.departure)}`}
      </button>
      {snapshot.value?.plan && (
        <button type="button" onClick={() => sending.send('plan', 'PUT', { plan: null })}>
          {t('Drop the present plan', 'Abandonar el plan actual')}
        </button>
      )}
      <Outcome sending={sending} />
    </div>
  );
}

/** The windows come first. The draughts take longer, and stay while the pilot tries other departures. */
function usePlan(query: Record<string, string>): Loaded<Plan> {
  const brief = useApi<Plan>(apiPath('plan', { ...query, brief: 'true' }));
  const whole = useApi<Plan>(apiPath('plan', { ...query, departure: '', curve: 'true' }));
  if (whole.waiting || !brief.value) return brief;
  if (!whole.value) return { ...brief, refusal: whole.refusal };
  const { maxDraught, curve } = whole.value;
  return { ...brief, value: query.departure ? { ...brief.value, maxDraught, curve } : whole.value };
}

function Planner({ now, mode }: { now: string; mode: string }): VNode {
  const [form, setForm] = useState({
    from: now.slice(0, 16),
    hours: '24',
    speed: '',
    direction: 'inbound',
    draught: '',
  });
  const [asked, setAsked] = useState({ ...form, departure: '' });
  const query = { ...asked, speed: asked.speed.trim() || 'best' };
  const { value: plan, refusal, waiting } = usePlan(query);
  const bind = (name: keyof typeof form) => ({
    name,
    value: form[name],
    onInput: (value: string): void => setForm({ ...form, [name]: value }),
  });
  const submit = (): void => setAsked({ ...form, draught: typedLength(form.draught) ?? '', departure: '' });
  return (
    <div class="page plan">
      <div class="row">
        <h2>
          {t('Passage plan', 'Plan de paso')}
          {plan && `: ${plan.ship.name}, ${format().length(plan.ship.draught, 'up')}`}{' '}
          {mode && <span class="badge">{mode}</span>}
        </h2>
        <button type="button" onClick={() => print()}>
          {t('Print', 'Imprimir')}
        </button>
      </div>
      <Form onSubmit={submit}>
        <Field label={t('From (UTC)', 'Desde (UTC)')} type="datetime-local" {...bind('from')} />
        <Field label={t('Hours', 'Horas')} {...bind('hours')} />
        <Field label={t('Speed (kn)', 'Velocidad (kn)')} placeholder={t('the best', 'la mejor')} {...bind('speed')} />
        <Choice
          label={t('Direction', 'Sentido')}
          options={{ inbound: t('Inbound', 'Entrada'), outbound: t('Outbound', 'Salida') }}
          {...bind('direction')}
        />
        <Field
          label={`${t('Draught', 'Calado')} (${unit.value})`}
          placeholder={t("the ship's", 'el del buque')}
          {...bind('draught')}
        />
        <button type="submit" class="main">
          {t('Plan', 'Calcular')}
        </button>
      </Form>
      <Refused refusal={refusal} />
      {waiting && <p>{t('Working…', 'Calculando…')}</p>}
      {plan && !waiting && (
        <>
          <Findings plan={plan} onChoose={(departure) => setAsked({ ...asked, departure })} />
          {plan.curve && <PlanChart plan={plan} onChoose={(departure) => setAsked({ ...asked, departure })} />}
          <Adoption key={plan.departure} plan={plan} asked={query} />
          <Passage plan={plan} />
          <Exchange />
          <div class="row downloads">
            {t('No-go areas of this passage:', 'Zonas no navegables de este paso:')}
            {Object.entries({ geojson: 'GeoJSON', s129: 'S-129' }).map(([kind, name]) => (
              <a key={kind} class="button" download href={apiPath('plan/areas', { ...query, format: kind })}>
                {name}
              </a>
            ))}
          </div>
        </>
      )}
      <small>{disclaimer()}</small>
    </div>
  );
}

export default function PlanPage(): VNode | null {
  const [start, setStart] = useState(snapshot.peek());
  if (!start && snapshot.value) setStart(snapshot.value);
  return start && <Planner now={start.time} mode={start.mode === 'live' ? '' : modeText(start.mode)} />;
}
