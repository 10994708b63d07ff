import type { VNode } from 'preact';
import { durationOf } from '../../core/base/format.ts';
import { lowest } from '../../core/base/maths.ts';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
import { isUnderMargin } from '../../core/review/transit/breaches.ts';
import { format, t } from '../prefs.ts';
import { alertText, causeText, MARKS } from '../words.ts';

/** The answer to "what do I do?", which comes before every figure. */

type Advice = [text: string, level: 'alarm' | 'warning' | 'caution' | 'unknown' | 'safe'];

/** Less than this is not worth an order. */
const SLIGHT_KN = 0.05;
const ON_TIME_S = 60;

function slowingAhead({ ahead: { limit, worst }, speed: { usedKn, allowedKn, minimumKn } }: Snapshot): Advice | null {
  const { knots, miles } = format();
  const slower = [limit ?? [], worst ?? []]
    .flat()
    .filter((place) => place.distance > 0 && (place.allowedKn ?? Number.NaN) < (usedKn ?? 0) - SLIGHT_KN);
  const place = lowest(slower, ({ distance }) => distance);
  if (!place) return null;
  const level = (usedKn ?? 0) > (allowedKn ?? 0) ? 'warning' : 'caution';
  const within = `${t('within', 'antes de')} ${miles(place.distance)}: ${place.reach}`;
  if ((place.allowedKn ?? 0) < (minimumKn ?? 1))
    return [`${t('No safe speed ahead. Stop', 'Sin velocidad segura a proa. Pare')} ${within}`, level];
  return [`${t('Slow to', 'Reduzca a')} ${knots(place.allowedKn, 'down')} ${within}`, level];
}

function adviceOf(now: Snapshot): Advice {
  const { knots } = format();
  const [{ usedKn, allowedKn, minimumKn, limitedBy }, { bankInS }] = [now.speed, now.ahead];
  if (bankInS !== undefined)
    return [t(`Alter course: the bank in ${bankInS} s`, `Cambie de rumbo: talud en ${bankInS} s`), 'warning'];
  if (now.ship.name === null) return [t('Fill in the pilot card', 'Rellene la ficha del buque'), 'unknown'];
  if (allowedKn === null || limitedBy === null)
    return [t('The allowed speed is not known', 'No se conoce la velocidad admisible'), 'unknown'];
  const [ahead, isOver] = [slowingAhead(now), (usedKn ?? 0) > allowedKn];
  if (allowedKn < (minimumKn ?? 0) || allowedKn === 0)
    return [`${t('No safe speed', 'Sin velocidad segura')}: ${causeText(limitedBy)}`, 'alarm'];
  if (isOver && !(ahead && limitedBy === 'ahead'))
    return [
      `${t('Slow to', 'Reduzca a')} ${knots(allowedKn, 'down')} ${t('now', 'ya')}: ${causeText(limitedBy)}`,
      isUnderMargin(now) ? 'alarm' : 'warning',
    ];
  const loud = now.alerts.find(({ priority, state }) => priority !== 'caution' && state !== 'rectified');
  if (loud && !(ahead && (isOver || loud.id === 'low-clearance-ahead'))) return [alertText(loud), loud.priority];
  if (ahead) return ahead;
  if ((usedKn ?? 0) < (minimumKn ?? 0))
    return [`${t('Keep at least', 'Mantenga al menos')} ${knots(minimumKn, 'up')}`, 'caution'];
  return now.status === 'unknown'
    ? [t('Too little is known', 'Faltan datos'), 'unknown']
    : [t('This speed is within the limits', 'Esta velocidad está dentro de los límites'), 'safe'];
}

function planText({ behindS, closesInS, fault }: NonNullable<Snapshot['plan']>): string {
  const off = durationOf(60 * Math.round(Math.abs(behindS) / 60));
  const time =
    Math.abs(behindS) < ON_TIME_S
      ? t('on time', 'en hora')
      : behindS > 0
        ? t(`${off} behind`, `${off} de retraso`)
        : t(`${off} ahead`, `${off} de adelanto`);
  const left = durationOf(60 * Math.floor(Math.max(0, closesInS ?? 0) / 60));
  const window =
    closesInS === null
      ? ''
      : closesInS < 0
        ? t(', window closed', ', ventana cerrada')
        : t(`, window closes in ${left}`, `, la ventana cierra en ${left}`);
  return `${fault ? `${MARKS.warning} ${t('Plan lapsed', 'Plan caducado')}` : 'Plan'}: ${time}${window}`;
}

export function AdviceLine({ now }: { now: Snapshot | null }): VNode {
  const [text, level] = now ? adviceOf(now) : [t('No contact', 'Sin contacto'), 'unknown' as const];
  return (
    <div class={`advice ${level}`}>
      <p data-testid="advice">{level === 'safe' ? text : `${MARKS[level]} ${text}`}</p>
      {now?.plan && <span data-testid="following">{planText(now.plan)}</span>}
    </div>
  );
}
