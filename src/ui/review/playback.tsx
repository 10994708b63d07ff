import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Profile } from '../../core/monitor/snapshot/profile.ts';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
import { PLAYBACK_STEP } from '../../core/monitor/snapshot/trend.ts';
import type { TransitReview } from '../../core/review/review.ts';
import type { Ship } from '../chart/symbols.ts';
import { Display } from '../conning/display.tsx';
import { t } from '../prefs.ts';
import { apiPath, useApi } from '../request.ts';
import { alertText, MARKS } from '../words.ts';
import { SimulatedMark } from './filters.tsx';
import { trackOf } from './track.ts';

const CHUNK = 120;
const RATES = [0, 1, 10, 30];

/** The look-ahead of a chunk of samples. It is computed again from the transit's start, so only one chunk is asked for at a time. */
function useProfiles(id: number, first: number): Profile[] | null {
  const [asked, setAsked] = useState(first);
  const { value, waiting } = useApi<Profile[]>(apiPath(`transits/${id}/profiles`, { first: asked, count: CHUNK }));
  if (!waiting && asked !== first) setAsked(first);
  return waiting || asked !== first ? null : value;
}

export function Playback({ review, start }: { review: TransitReview; start: number }): VNode {
  const { id, samples, mode } = review.transit;
  const [sample, setSample] = useState(Math.min(start, samples - 1));
  const [rate, setRate] = useState(1);
  const first = sample - (sample % CHUNK);
  const { value, waiting } = useApi<Snapshot[]>(apiPath(`transits/${id}/samples`, { first, count: CHUNK }));
  const profiles = useProfiles(id, first);
  const [now, setNow] = useState<Snapshot | null>(null);
  const loaded = waiting ? undefined : value?.[sample - first];
  if (loaded && loaded !== now) setNow(loaded);
  useEffect(() => {
    if (rate === 0 || waiting) return undefined;
    const step = Math.ceil(rate / 5);
    const timer = setInterval(() => setSample((at) => Math.min(samples - 1, at + step)), (1000 * step) / rate);
    return () => clearInterval(timer);
  }, [rate, waiting, samples]);
  const place = now?.sensors.position.value;
  const ship: Ship = {
    position: place ? [place.latitude, place.longitude] : null,
    headingDeg: now?.sensors.headingDeg.value ?? null,
  };
  const trend = review.points.filter((point) => point.sample <= sample);
  return (
    <div class="playback">
      <p class="past" data-testid="past">
        <b>
          {t('PAST, not live', 'PASADO, no en vivo')}: {now?.time.slice(0, 19).replace('T', ' ')} UTC
        </b>{' '}
        <SimulatedMark when={mode === 'simulation'} />{' '}
        {now?.alerts
          .filter(({ state }) => state !== 'rectified')
          .map((alert) => `${MARKS[alert.priority]} ${alertText(alert)}`)
          .join('  ')}
      </p>
      <Display
        now={now}
        profile={profiles?.[Math.floor((sample - first) / PLAYBACK_STEP)] ?? null}
        profileTitle={
          profiles
            ? t('Ahead, computed again', 'A proa, recalculado')
            : t('Computing the look-ahead…', 'Calculando la proa…')
        }
        trend={trend}
        past={{ id, ship, track: trackOf(review.points), follows: true }}
      >
        <input
          type="range"
          aria-label={t('Time', 'Tiempo')}
          max={samples - 1}
          value={sample}
          onInput={(event) => setSample(Number(event.currentTarget.value))}
        />
        {RATES.map((each) => (
          <button
            key={each}
            type="button"
            class={each === rate ? 'main' : ''}
            aria-pressed={each === rate}
            onClick={() => setRate(each)}
          >
            {each === 0 ? t('Pause', 'Pausa') : `${each}×`}
          </button>
        ))}
        <a class="button" href={`#/transits/${id}`}>
          {t('Back', 'Volver')}
        </a>
      </Display>
    </div>
  );
}
