import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { durationOf, minuteOf } from '../../core/base/format.ts';
import type { Listing } from '../../core/review/schemas.ts';
import type { Transit } from '../../core/review/transit/summary-schema.ts';
import { mayOperate } from '../connection.ts';
import { Choice, Field, Refused, Upload } from '../parts/form.tsx';
import { Table } from '../parts/table.tsx';
import { format, t } from '../prefs.ts';
import { refusalText } from '../problem-words.ts';
import { apiPath, request, useApi } from '../request.ts';
import { MARKS, modeText } from '../words.ts';
import { Filters, SimulatedMark, selection } from './filters.tsx';

const PAGE = 25;
const REFRESH_EVERY = 5000;

export function breachText(seconds: number): VNode | string {
  return seconds > 0 ? (
    <b>
      {MARKS.warning} {durationOf(seconds)}
    </b>
  ) : (
    '0'
  );
}

function rowOf({
  id,
  start,
  shipName,
  samples,
  minClearance,
  underMarginS,
  overSpeedS,
  alerts,
  mode,
  open,
  signedBy,
}: Transit): (VNode | string)[] {
  return [
    <a key="link" class="cell" href={`#/transits/${id}`}>
      {minuteOf(start)}
    </a>,
    shipName ?? '',
    format().length(minClearance, 'down'),
    breachText(underMarginS),
    breachText(overSpeedS),
    `${alerts}`,
    durationOf(samples),
    signedBy ?? t('unsigned', 'sin firma'),
    <>
      {`№ ${id} `}
      <SimulatedMark when={mode === 'simulation'} />
      {mode === 'replay' && modeText(mode)} {open && t('open', 'abierto')}
    </>,
  ];
}

async function importFiles(files: File[], report: (lines: string[]) => void): Promise<void> {
  const lines: string[] = [];
  for (const [index, file] of files.entries()) {
    report([...lines, `${t('Importing', 'Importando')} ${index + 1}/${files.length}…`]);
    const { value, refusal } = await request<{ id: number; outcome: string }>(apiPath('transits/import'), 'POST', file);
    lines.push(
      `${file.name}: ${(refusal && refusalText(refusal)) ?? `${value?.outcome === 'duplicate' ? t('already here', 'ya estaba') : t('imported', 'importado')}, № ${value?.id}`}`,
    );
  }
  report(lines);
}

export function TransitList(): VNode {
  const [view, setView] = useState({ search: '', breach: '', sort: 'start' as Listing['sort'], descending: true });
  const [paged, setPaged] = useState({ query: '', offset: 0 });
  const [imports, setImports] = useState<string[]>([]);
  const [turn, setTurn] = useState(0);
  useEffect(() => {
    const timer = setTimeout(() => setTurn(turn + 1), REFRESH_EVERY);
    return () => clearTimeout(timer);
  }, [turn]);
  const asked = { ...selection(false), ...view, descending: `${view.descending}` };
  const query = JSON.stringify(asked);
  const offset = paged.query === query ? paged.offset : 0;
  const { value, refusal } = useApi<Transit[]>(
    apiPath('transits', { ...asked, limit: PAGE + 1, offset }),
    `${turn} ${imports.join()}`,
  );
  const sorter = (sort: Listing['sort'], name: string): VNode => (
    <button
      type="button"
      class="link"
      onClick={() =>
        setView({
          ...view,
          sort,
          descending: sort === view.sort ? !view.descending : sort !== 'minClearance' && sort !== 'shipName',
        })
      }
    >
      {name} {sort === view.sort && (view.descending ? '▼' : '▲')}
    </button>
  );
  const title = t('Transits', 'Tránsitos');
  return (
    <div class="page review">
      <div class="row">
        <h2>{title}</h2>
        {mayOperate.value && (
          <Upload
            label={t('Import bundles', 'Importar paquetes')}
            multiple
            onFiles={(files) => importFiles(files, setImports)}
          />
        )}
      </div>
      {imports.length > 0 && <pre role="status">{imports.join('\n')}</pre>}
      <Filters statistics={false}>
        <Field
          name="search"
          type="search"
          label={t('Search', 'Buscar')}
          value={view.search}
          onInput={(search) => setView({ ...view, search })}
        />
        <Choice
          name="breach"
          label={t('Show', 'Mostrar')}
          value={view.breach}
          options={{ '': t('All', 'Todos'), true: t('Breaches', 'Infracciones') }}
          onInput={(breach) => setView({ ...view, breach })}
        />
      </Filters>
      <Refused refusal={refusal} />
      <Table
        label={title}
        testId="transits"
        head={[
          sorter('start', t('Start (UTC)', 'Inicio (UTC)')),
          sorter('shipName', t('Ship', 'Buque')),
          sorter('minClearance', t('Least clearance', 'Resguardo mínimo')),
          sorter('underMarginS', t('Under margin', 'Bajo el margen')),
          sorter('overSpeedS', t('Over speed', 'Exceso de velocidad')),
          sorter('alerts', t('Alerts', 'Alertas')),
          t('Duration', 'Duración'),
          t('Signed by', 'Firmado por'),
          '',
        ]}
        rows={value?.slice(0, PAGE).map(rowOf) ?? []}
      />
      {value?.length === 0 && <p class="soft">{t('No transits.', 'No hay tránsitos.')}</p>}
      <div class="row">
        <button type="button" disabled={offset === 0} onClick={() => setPaged({ query, offset: offset - PAGE })}>
          {t('Previous', 'Anterior')}
        </button>
        <button
          type="button"
          disabled={(value?.length ?? 0) <= PAGE}
          onClick={() => setPaged({ query, offset: offset + PAGE })}
        >
          {t('Next', 'Siguiente')}
        </button>
      </div>
    </div>
  );
}
