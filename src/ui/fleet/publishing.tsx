import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DepthChange, PackChanges } from '../../core/review/fleet/schemas.ts';
import { pointInWords } from '../../core/setup/coordinates.ts';
import { mayOperate } from '../connection.ts';
import { Outcome, useSending } from '../parts/entry.tsx';
import { Refused } from '../parts/form.tsx';
import { Table } from '../parts/table.tsx';
import { format, t } from '../prefs.ts';
import { apiPath, useApi } from '../request.ts';
import { MARKS } from '../words.ts';

/** What would change is shown before it is published, and more water first, since that is what can ground a ship. */
function Changes({ latest, deeper, shoaler, tide, settings }: PackChanges): VNode {
  const { length, miles } = format();
  const depth = (value: number | null): string =>
    value === null ? t('no known water', 'sin agua conocida') : length(value, 'down');
  const place = ({ reach, from, to, position }: DepthChange): string =>
    `${reach}, ${miles(from)} – ${miles(to)}; ${pointInWords(position)}`;
  const more = (text: string): VNode => <b class="problem">{`${MARKS.warning} ${text}`}</b>;
  const rows = [
    ...deeper.map((change) => [
      latest === null ? t('New', 'Nuevo') : more(t('Deeper', 'Más profundo')),
      place(change),
      depth(change.shoaler),
      depth(change.deeper),
    ]),
    ...(tide.higher > 0 ? [[more(t('Higher tide', 'Marea más alta')), '', '', `+${length(tide.higher, 'up')}`]] : []),
    ...shoaler.map((change) => [
      t('Shoaler', 'Menos profundo'),
      place(change),
      depth(change.deeper),
      depth(change.shoaler),
    ]),
    ...(tide.lower > 0 ? [[t('Lower tide', 'Marea más baja'), '', '', length(-tide.lower, 'down')]] : []),
    ...settings.map(({ key, before, after }) => [t('Setting', 'Ajuste'), key, before, after]),
  ];
  return (
    <Table
      label={t('Changes', 'Cambios')}
      testId="changes"
      rows={rows}
      head={[t('Change', 'Cambio'), t('Where', 'Dónde'), t('Before', 'Antes'), t('After', 'Después')]}
    />
  );
}

export function Publishing(): VNode {
  const [turn, setTurn] = useState(0);
  const { value, refusal } = useApi<PackChanges>(apiPath('pack/changes'), turn);
  const sending = useSending(() => setTurn(turn + 1));
  const state = value?.changed
    ? t('The config differs from what is published.', 'La configuración difiere de lo publicado.')
    : t('The config is published.', 'La configuración está publicada.');
  return (
    <>
      <div class="row">
        <h2 data-testid="published">{`${t('Port data', 'Datos del puerto')} ${value?.latest ?? ''}`}</h2>
        <button type="button" onClick={() => setTurn(turn + 1)}>
          {t('Read the config again', 'Releer la configuración')}
        </button>
        {value?.latest && (
          <a class="button" download href={apiPath('pack/file')}>
            {t('Download as a file', 'Descargar como archivo')}
          </a>
        )}
        {value?.changed && mayOperate.value && (
          <button
            type="button"
            class="main"
            onClick={() => sending.send('pack/publish', 'POST', { digest: value.digest })}
          >
            {t('Publish these changes', 'Publicar estos cambios')}
          </button>
        )}
      </div>
      <Refused refusal={refusal} />
      <Outcome sending={sending} />
      {value && <p>{state}</p>}
      {value?.changed && <Changes {...value} />}
    </>
  );
}
