import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { durationOf } from '../../core/base/format.ts';
import { mayOperate, snapshot, unitStatus } from '../connection.ts';
import { Refused, Upload } from '../parts/form.tsx';
import { t } from '../prefs.ts';
import { problemText } from '../problem-words.ts';
import { type Answer, apiPath, request } from '../request.ts';
import { packText } from '../words.ts';

/** The link to the port, and port data that comes as a file. */
export function ShoreLink(): VNode | null {
  const [brought, setBrought] = useState<Answer<{ number: number }> | null>(null);
  const shore = unitStatus.value?.shore;
  if (!shore) return null;
  const heard =
    shore.ageS === null
      ? t('It has not answered yet.', 'Aún no ha respondido.')
      : t(`It answered ${durationOf(shore.ageS)} ago.`, `Respondió hace ${durationOf(shore.ageS)}.`);
  const bring = async ([file]: File[]): Promise<void> =>
    setBrought(await request(apiPath('pack/import'), 'POST', file));
  return (
    <section class="panel" data-testid="shore">
      <div class="row">
        <h2>{`${t('The port', 'El puerto')}${shore.name ? `: ${shore.name}` : ''}`}</h2>
        {mayOperate.value && (
          <Upload
            label={t('Port data from a file', 'Datos del puerto desde archivo')}
            multiple={false}
            onFiles={bring}
          />
        )}
      </div>
      <p>{`${heard} ${packText(snapshot.value?.pack)}. ${t('Transits to send', 'Tránsitos por enviar')}: ${shore.unsent}.`}</p>
      {shore.problem && <p class="problem">{problemText(shore.problem)}</p>}
      <Refused refusal={brought?.refusal ?? null} />
    </section>
  );
}
