import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { PRIORITIES } from '../../core/monitor/alerts/catalogue.ts';
import type { Alert } from '../../core/monitor/snapshot/schema.ts';
import { lost, mayOperate, snapshot } from '../connection.ts';
import { t } from '../prefs.ts';
import { apiPath, request } from '../request.ts';
import { alertStateText, alertText, MARKS, statusText } from '../words.ts';
import { allowSound, hushLoss, soundBlocked } from './sound.ts';

/** What still holds comes before what is over, then the graver, then the unacknowledged. */
function rank({ priority, state }: Alert): number {
  return (state === 'rectified' ? 100 : 0) + 10 * PRIORITIES.indexOf(priority) + (state === 'acknowledged' ? 1 : 0);
}

function AlertRow({ alert, act }: { alert: Alert; act(path: string): void }): VNode {
  const { id, priority, state } = alert;
  return (
    <div class={`alert ${priority} ${state}`} data-testid={`alert-${id}`} data-state={state}>
      <span class="mark" aria-hidden="true">
        {MARKS[priority]}
      </span>
      <span class="text">
        <span class="unseen">{statusText(priority)}: </span>
        {alertText(alert)} {state !== 'active' && <small>({alertStateText(state)})</small>}
      </span>
      {state !== 'acknowledged' && priority !== 'caution' && (
        <button type="button" disabled={!mayOperate.value} onClick={() => act(`alerts/${id}/acknowledge`)}>
          {t('Acknowledge', 'Reconocer')}
        </button>
      )}
    </div>
  );
}

export function AlertBar(): VNode {
  const [open, setOpen] = useState(false);
  const [failure, setFailure] = useState<string | null>(null);
  const alerts = (snapshot.value?.alerts ?? []).toSorted((a, b) => rank(a) - rank(b));
  const [first, ...rest] = alerts;
  const sounding = alerts.some(({ state, priority }) => state === 'active' && priority !== 'caution');
  // An alert that is sounding is never hidden behind one that has been acknowledged.
  const dropped = open
    ? rest
    : rest.filter(
        ({ state, priority }) => first?.state === 'acknowledged' && priority !== 'caution' && state === 'active',
      );
  const act = async (path: string): Promise<void> =>
    setFailure((await request(apiPath(path), 'POST')).refusal?.error ?? null);
  return (
    <section class="alerts" aria-label={t('Alerts', 'Alertas')}>
      {lost.value ? (
        <div class="alert alarm" role="alert">
          <span class="mark">{MARKS.alarm}</span>
          <span class="text">
            {t(
              'No contact with Keelwatch: nothing is monitored on this screen',
              'Sin contacto con Keelwatch: esta pantalla no vigila nada',
            )}
          </span>
          <button type="button" onClick={hushLoss}>
            {t('Silence', 'Silenciar')}
          </button>
        </div>
      ) : first ? (
        <AlertRow alert={first} act={act} />
      ) : (
        <div class="alert none">{snapshot.value && t('No alerts', 'Sin alertas')}</div>
      )}
      {rest.length > 0 && (
        <button type="button" aria-expanded={open} onClick={() => setOpen(!open)} data-testid="more-alerts">
          +{rest.length}
        </button>
      )}
      {sounding && (
        <button type="button" disabled={!mayOperate.value} onClick={() => act('alerts/silence')}>
          {t('Silence', 'Silenciar')}
        </button>
      )}
      {soundBlocked.value && (
        <button type="button" class="small" onClick={allowSound} data-testid="sound-blocked">
          {t('Sound is off: tap', 'Sin sonido: toque')}
        </button>
      )}
      <div class="dropped">
        {dropped.map((alert) => (
          <AlertRow key={alert.id} alert={alert} act={act} />
        ))}
        {failure && first && <div class="alert none problem">{failure}</div>}
      </div>
    </section>
  );
}
