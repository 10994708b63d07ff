import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Profile } from '../../core/monitor/snapshot/profile.ts';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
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

/** The look-ahead is not stored, so the profile shows the water as she went on to find it. */
function asItTurnedOut({ points }: TransitReview, now: Snapshot, sample: number): Profile {
  const sign = now.track.direction === 'outbound' ? -1 : 1;
  const stretches: Profile['points'] = [];
  for (const { distance, reach, tide, waterDepth, predicted, required, allowedKn } of points.filter(
    (point) => point.sample > sample,
  )) {
    const [from, to] = [
      stretches.at(-1)?.to ?? 0,
      sign * ((distance ?? Number.NaN) - (now.track.distance ?? Number.NaN)),
    ];
    if (to > from && reach !== null && waterDepth !== null) {
      stretches.push({
        reach,
        from,
        to,
        inS: 0,
        depth: waterDepth - (tide ?? 0),
        tide,
        clearance: predicted,
        required,
        allowedKn,
        meeting: false,
      });
    }
  }
  return { speedKn: null, points: stretches, reaches: [] };
}

export function Playback({ review, start }: { review: TransitReview; start: number }): VNode {
  const { id, samples, mode } = review.transit;
  const [sample, setSample] = useState(Math.min(start, samples - 1));
  const [rate, setRate] = useState(1);
  const first = sample - (sample % CHUNK);
  const { value, waiting } = useApi<Snapshot[]>(apiPath(`transits/${id}/samples`, { first, count: CHUNK }));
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
        profile={now && asItTurnedOut(review, now, sample)}
        profileTitle={t('As it turned out', 'Tal como resultó')}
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
