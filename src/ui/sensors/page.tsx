import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { digits, NO_VALUE } from '../../core/base/format.ts';
import type { SetUp, SourceStatus } from '../../core/monitor/api.ts';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
import type { Witnesses } from '../../core/monitor/snapshot/witnesses.ts';
import { countsText, LINE_FAULTS, type LineFault } from '../../core/monitor/words/line-faults.ts';
import { mayOperate, snapshot, unitStatus } from '../connection.ts';
import { Table } from '../parts/table.tsx';
import { format, t } from '../prefs.ts';
import { problemText } from '../problem-words.ts';
import { apiPath, request, useApi } from '../request.ts';
import { sensorStateText } from '../words.ts';
import { AddSource, Enrol } from './set-up.tsx';
import { ShoreLink } from './shore.tsx';
import { WitnessPanel } from './witnesses.tsx';

function stateOf({ state, linesPerS, badLinesPerS }: SourceStatus): string {
  if (state !== 'open') return state === 'down' ? t('✕ down', '✕ caída') : t('connecting', 'conectando');
  return linesPerS > badLinesPerS
    ? t('✓ receiving', '✓ recibiendo')
    : t('connected, but no data', 'conectada, pero sin datos');
}

function Source({
  source,
  lines,
  onRemove,
}: {
  source: SourceStatus;
  lines: string[];
  onRemove: (() => void) | null;
}): VNode {
  const { name, problem, linesPerS, badLinesPerS, badLines, checksums, wrongBaud } = source;
  const dropped = countsText(source.dropped, (cause) =>
    t(LINE_FAULTS[cause as LineFault][0], LINE_FAULTS[cause as LineFault][1]),
  );
  const unused = countsText(source.unused);
  return (
    <section class="panel" data-testid="source">
      <div class="row">
        <h3>
          {name}: {stateOf(source)}
        </h3>
        {onRemove && (
          <button type="button" onClick={onRemove}>
            {t('Remove', 'Quitar')}
          </button>
        )}
      </div>
      <p>
        {`${linesPerS} ${t('lines a second', 'líneas por segundo')}, ${badLinesPerS} ${t('bad', 'erróneas')}. ${t('In all', 'En total')} ${source.lines}, ${badLines} ${t('bad', 'erróneas')}. `}
        {checksums === 'never' && t('It sends no checksums.', 'No envía sumas de control.')}
      </p>
      {dropped && <p data-testid="dropped">{`${t('Dropped', 'Descartadas')}: ${dropped}.`}</p>}
      {unused && <p class="soft">{`${t('Not used', 'Sin usar')}: ${unused}.`}</p>}
      {problem && <p class="problem">{problemText(problem)}</p>}
      {wrongBaud && (
        <p class="problem">
          {t(
            'Mostly noise: the baud rate is probably wrong. A pilot plug runs at 38400, most instruments at 4800. Else swap wires A and B.',
            'Casi todo es ruido: revise los baudios. El conector del práctico va a 38400, y casi todos los instrumentos a 4800. Si no, intercambie los hilos A y B.',
          )}
        </p>
      )}
      <pre>{lines.join('\n')}</pre>
    </section>
  );
}

function rowsOf({ sensors }: Snapshot): string[][] {
  const { length, knots } = format();
  const place = sensors.position.value;
  const rows = [
    [
      t('Position', 'Posición'),
      sensors.position,
      place && `${place.latitude.toFixed(5)}, ${place.longitude.toFixed(5)}`,
    ],
    [
      t('Ground speed', 'Velocidad sobre el fondo'),
      sensors.speedOverGroundKn,
      knots(sensors.speedOverGroundKn.value, 'up'),
    ],
    [t('Speed log', 'Corredera'), sensors.speedThroughWaterKn, knots(sensors.speedThroughWaterKn.value, 'up')],
    [t('Heading', 'Rumbo'), sensors.headingDeg, digits(sensors.headingDeg.value, 1, 'down')],
    [
      t('Depth below keel', 'Sonda bajo la quilla'),
      sensors.depthBelowKeel,
      length(sensors.depthBelowKeel.value, 'down'),
    ],
    [t('Apparent wind', 'Viento aparente'), sensors.apparentWindKn, knots(sensors.apparentWindKn.value, 'up')],
    [t('Antenna height', 'Altura de la antena'), sensors.antennaHeight, length(sensors.antennaHeight.value, 'down')],
  ] as const;
  return rows.map(([name, { state, source, standby, ageS }, value]) => [
    name,
    value ?? NO_VALUE,
    sensorStateText(state),
    `${source ?? ''}${standby ? t(' (standby)', ' (reserva)') : ''}`,
    ageS === null ? '' : `${Math.floor(ageS)} s`,
  ]);
}

export default function SensorsPage(): VNode {
  const now = snapshot.value;
  const raw = useApi<{ name: string; lines: string[] }[]>(apiPath('sources/lines'), now?.time.slice(0, 19)).value;
  const groups = useApi<Witnesses>(apiPath('witnesses'), now?.time.slice(0, 19)).value ?? [];
  const [turn, setTurn] = useState(0);
  // An adapter may be plugged in at any time, so the ports are asked for every ten seconds.
  const setUp = useApi<SetUp>(
    mayOperate.value && now?.mode === 'live' ? apiPath('set-up') : null,
    `${turn} ${now?.time.slice(0, 18)}`,
  ).value;
  const sources = unitStatus.value?.sources ?? [];
  const remover = (name: string): (() => void) | null =>
    setUp?.added.includes(name)
      ? () => request(apiPath('sources/remove'), 'POST', { name }).then(() => setTurn(turn + 1))
      : null;
  const adding = setUp && <AddSource setUp={setUp} onChange={() => setTurn(turn + 1)} />;
  const title = t('Sensors', 'Sensores');
  return (
    <div class="page">
      <h2>{title}</h2>
      {sources.length === 0 && adding}
      <Table
        label={title}
        testId="sensors"
        head={[
          t('Quantity', 'Magnitud'),
          t('Value', 'Valor'),
          t('State', 'Estado'),
          t('Source', 'Fuente'),
          t('Age', 'Edad'),
        ]}
        rows={now ? rowsOf(now) : []}
      />
      <h2>{t('What each instrument says', 'Lo que dice cada instrumento')}</h2>
      <div class="witness-panels">
        {groups.map((group) => (
          <WitnessPanel key={group.quantity} {...group} />
        ))}
      </div>
      <h2>{t('Sources', 'Fuentes')}</h2>
      {sources.map((source, index) => (
        <Source key={source.name} source={source} lines={raw?.[index]?.lines ?? []} onRemove={remover(source.name)} />
      ))}
      {sources.length > 0 && adding}
      <ShoreLink />
      {setUp && <Enrol />}
    </div>
  );
}
