import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { WhatIf } from '../../core/monitor/snapshot/what-if.ts';
import { profile, snapshot, trend, unitStatus } from '../connection.ts';
import { format, t } from '../prefs.ts';
import { apiPath, request, useApi } from '../request.ts';
import { Display } from './display.tsx';
import { EntrySheet } from './entry-sheet.tsx';

/** A trial that is left alone ends, so that the profile goes back to the real speed. */
const TRIAL_LASTS = 30_000;

function Trial({
  speedKn,
  result,
  onChange,
}: {
  speedKn: number;
  result: WhatIf | null;
  onChange(speedKn: number | null): void;
}): VNode {
  const { length, knots } = format();
  const verdict = result?.allowed
    ? t('in the safe band', 'dentro de la banda')
    : t('NOT in the safe band', 'FUERA de la banda');
  return (
    <div class="trial" data-testid="what-if">
      <button
        type="button"
        aria-label={t('Slower', 'Más despacio')}
        onClick={() => onChange(Math.max(0, speedKn - 0.5))}
      >
        −
      </button>
      <button
        type="button"
        aria-label={t('Faster', 'Más deprisa')}
        onClick={() => onChange(Math.min(40, speedKn + 0.5))}
      >
        +
      </button>
      <p>
        <b>{`${t('What if', 'Supuesto')} ${knots(speedKn, 'up')}`}</b>
        {result?.speedKn === speedKn &&
          `: ${t('squat', 'asentamiento')} ${length(result.squat, 'up')}, ${t('clearance', 'resguardo')} ${length(result.clearance, 'down')}, ${t('least ahead', 'mínimo a proa')} ${length(result.worstAhead?.clearance, 'down')}${result.allowed === null ? '' : `; ${verdict}`}`}
      </p>
      <button type="button" onClick={() => onChange(null)}>
        {t('End', 'Terminar')}
      </button>
    </div>
  );
}

export function ConningPage(): VNode {
  const now = snapshot.value;
  const [tried, setTried] = useState<number | null>(null);
  const [entering, setEntering] = useState(false);
  const trial = useApi<WhatIf>(
    now && tried !== null ? apiPath('what-if', { speedKn: tried }) : null,
    now?.time.slice(0, 19),
  ).value;
  useEffect(() => {
    const timer = setTimeout(() => setTried(null), TRIAL_LASTS);
    return () => clearTimeout(timer);
  }, [tried]);
  return (
    <>
      <Display
        now={now}
        profile={trial?.profile ?? profile.value}
        profileTitle={trial ? `${t('What if', 'Supuesto')}: ${format().knots(trial.speedKn, 'up')}` : undefined}
        trend={trend.value}
      >
        {tried !== null && <Trial speedKn={tried} result={trial} onChange={setTried} />}
        {now?.pack?.waiting && (
          <button
            type="button"
            class="main"
            onClick={() => request(apiPath('pack/accept'), 'POST', { number: now.pack?.waiting })}
          >
            {`${t('Accept port data', 'Aceptar datos')} ${now.pack.waiting}`}
          </button>
        )}
        {unitStatus.value?.sources.length === 0 && (
          <a class="button" href="#/sensors">
            {t('Add a source', 'Añadir una fuente')}
          </a>
        )}
        {now?.ship.name === null && (
          <a class="button" href="#/ship">
            {t('Pilot card', 'Ficha del buque')}
          </a>
        )}
        <button
          type="button"
          disabled={tried !== null}
          onClick={() => setTried(Math.round((now?.speed.usedKn ?? 8) * 2) / 2)}
        >
          {t('What if…', 'Probar…')}
        </button>
        <button type="button" onClick={() => setEntering(!entering)}>
          {t('Enter…', 'Anotar…')}
        </button>
      </Display>
      {entering && <EntrySheet onClose={() => setEntering(false)} />}
    </>
  );
}
