import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { digits, durationOf } from '../../core/base/format.ts';
import { NO_CONTACT_AFTER_S } from '../../core/review/fleet/board.ts';
import type { Board } from '../../core/review/fleet/schemas.ts';
import { ChartPane } from '../parts/chart-pane.tsx';
import { Table } from '../parts/table.tsx';
import { format, t } from '../prefs.ts';
import { apiPath, request } from '../request.ts';
import { SimulatedMark } from '../review/filters.tsx';
import { alertText, MARKS, statusText } from '../words.ts';
import './fleet.css';

const ASK_EVERY = 400;
const ORDER = ['alarm', 'warning', 'unknown', 'caution', 'safe'];
const NOTHING = {
  contact: false,
  status: 'unknown',
  clearance: null,
  required: null,
  speedKn: null,
  allowedKn: null,
} as const;

/** Ages go on growing here, so that a service that has gone silent leaves no ship `safe`. */
function useBoard(): Board | null {
  const [heard, setHeard] = useState<{ board: Board; at: number } | null>(null);
  const [now, setNow] = useState(0);
  useEffect(() => {
    let asking = false;
    const timer = setInterval(async () => {
      const at = performance.now();
      setNow(at);
      if (asking) return;
      asking = true;
      const { value } = await request<Board>(apiPath('fleet/board'));
      asking = false;
      if (value) setHeard({ board: value, at });
    }, ASK_EVERY);
    return () => clearInterval(timer);
  }, []);
  return (
    heard?.board.map((unit) => {
      const ageS = unit.ageS + (now - heard.at) / 1000;
      return { ...unit, ageS, ...(ageS > NO_CONTACT_AFTER_S && NOTHING) };
    }) ?? null
  );
}

function rowOf({
  unit,
  ship,
  mode,
  status,
  contact,
  reach,
  clearance,
  required,
  speedKn,
  allowedKn,
  alerts,
  pack,
  ageS,
}: Board[number]): (VNode | string | null)[] {
  const { length } = format();
  return [
    <b
      key="status"
      class={`status ${status}`}
    >{`${MARKS[status]} ${contact ? statusText(status) : t('No contact', 'Sin contacto')}`}</b>,
    <>
      <b>{ship}</b> <SimulatedMark when={mode === 'simulation'} />
      <br />
      <small>{[unit, reach].filter(Boolean).join(', ')}</small>
    </>,
    contact ? `${length(clearance, 'down')} / ${length(required, 'up')}` : null,
    contact ? `${digits(speedKn, 1, 'up')} / ${digits(allowedKn, 1, 'down')} kn` : null,
    contact ? alerts.map(alertText).join('; ') : null,
    pack
      ? `${pack.number ?? t('none', 'ninguno')}${pack.waiting ? ` (${pack.waiting} ${t('waits', 'espera')})` : ''}`
      : null,
    durationOf(Math.floor(ageS)),
  ];
}

export default function FleetPage(): VNode {
  const board = useBoard();
  const fleet = (board ?? []).toSorted(
    (a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status) || a.unit.localeCompare(b.unit),
  );
  const title = t('The fleet', 'La flota');
  const head = [
    t('Status', 'Estado'),
    t('Ship', 'Buque'),
    t('Clearance / required', 'Resguardo / exigido'),
    t('Speed / allowed', 'Velocidad / admisible'),
    t('Alerts', 'Alertas'),
    t('Port data', 'Datos del puerto'),
    t('Age of report', 'Antigüedad'),
  ];
  return (
    <div class="page fleet">
      <h2 class="unseen">{title}</h2>
      <div class="panel fleet-chart">
        <ChartPane port={{ fleet }} />
      </div>
      <Table label={title} testId="fleet" head={head} rows={fleet.map(rowOf)} />
      {board?.length === 0 && (
        <p class="soft">
          {t(
            'No unit has reported since this service started.',
            'Ninguna unidad ha informado desde que arrancó este servicio.',
          )}
        </p>
      )}
    </div>
  );
}
