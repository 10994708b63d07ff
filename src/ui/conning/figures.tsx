import type { VNode } from 'preact';
import { digits, lengthDigits } from '../../core/base/format.ts';
import { clamp } from '../../core/base/maths.ts';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
import { isOverSpeed, isUnderMargin, worseClearance } from '../../core/review/transit/breaches.ts';
import { format, t, unit } from '../prefs.ts';
import { causeText, MARKS, sensorStateText } from '../words.ts';

type Now = { now: Snapshot | null };

/** Beyond any ship's speed, and set only by the depth of the open sea. */
const NO_LIMIT_KN = 30;

/** Less than this is the sounder's noise, and not worth a change of label. */
const SHOALER = 0.2;

function hasNoLimit({ speed: { allowedKn, limitedBy, usedKn } }: Snapshot): boolean {
  return limitedBy !== 'port' && allowedKn !== null && allowedKn >= Math.max(NO_LIMIT_KN, (usedKn ?? 0) + 5);
}

/** A value on a scale with its safe band. */
function Gauge({ value, safe, most }: { value: number | null; safe: [number, number] | null; most: number }): VNode {
  const at = (x: number): number => 100 * clamp(x / most, 0, 1);
  return (
    <svg class="gauge" aria-hidden="true">
      <rect class="track" y="5" width="100%" height="10" />
      {safe && safe[1] > safe[0] && (
        <rect class="band" y="5" x={`${at(safe[0])}%`} width={`${at(safe[1]) - at(safe[0])}%`} height="10" />
      )}
      {value !== null && <line x1={`${at(value)}%`} x2={`${at(value)}%`} y2="20" />}
    </svg>
  );
}

function Small({
  label,
  value,
  id,
  breaks = false,
}: {
  label: string;
  value: string;
  id: string;
  breaks?: boolean;
}): VNode {
  return (
    <div>
      <small>{label}</small>
      <b data-testid={id} class={breaks ? 'flag warning' : ''}>
        {breaks && `${MARKS.warning} `}
        {value}
      </b>
    </div>
  );
}

const isShort = (clearance: number | null | undefined, required: number | null | undefined): boolean =>
  (clearance ?? Number.NaN) < (required ?? 0);

function whyNoClearance(now: Snapshot): string {
  if (now.ship.name === null) return t('No ship: fill in the pilot card', 'Sin buque: rellene la ficha');
  if (now.speed.usedKn === null) return t('No speed', 'Sin velocidad');
  if (now.reach !== null) return now.tide === null ? t('No tide', 'Sin marea') : t('No prediction', 'Sin predicción');
  return now.sensors.position.value
    ? t('No channel here, and no sounder', 'Aquí no hay canal, ni sonda')
    : t('No position, and no sounder', 'Sin posición ni sonda');
}

export function ClearanceFigure({ now }: Now): VNode {
  const { length } = format();
  const { predicted = null, measured = null, underHull, toMud, required = null } = now?.clearance ?? {};
  const value = now && worseClearance(now);
  const short = now !== null && isUnderMargin(now);
  const sounder = now?.sensors.depthBelowKeel.state;
  const shoal = underHull !== undefined && underHull < (measured ?? Number.POSITIVE_INFINITY) - SHOALER;
  const echo = toMud === undefined ? t('Sounder', 'Sonda') : t('Sounder: mud', 'Sonda: fango');
  const worst = now?.ahead.worst;
  return (
    <section class={`panel figure ${short ? 'alarm' : ''}`} aria-label={t('Clearance', 'Resguardo')}>
      <h2>
        {t('Under the keel', 'Bajo la quilla')}{' '}
        {short && (
          <span class="flag">
            {MARKS.alarm} {t('too little', 'insuficiente')}
          </span>
        )}
      </h2>
      <div class="reading">
        <strong data-testid="clearance">
          {lengthDigits(value, unit.value, 'down')}
          <small> {unit.value}</small>
        </strong>
        <div class="limit">
          <small>{t('required', 'exigido')}</small>
          <b data-testid="required">{lengthDigits(required, unit.value, 'up')}</b>
        </div>
      </div>
      <Gauge
        value={value}
        safe={required === null ? null : [required, Number.POSITIVE_INFINITY]}
        most={Math.max(3, 4 * (required ?? 0))}
      />
      <div class="witnesses">
        <Small
          id="predicted"
          label={t('Predicted', 'Previsto')}
          value={length(predicted, 'down')}
          breaks={isShort(predicted, required)}
        />
        <Small
          id="measured"
          breaks={isShort(shoal ? underHull : measured, required)}
          label={shoal ? t('Sounded under hull', 'Sondado bajo el casco') : echo}
          value={
            sounder && sounder !== 'ok' && !shoal
              ? sensorStateText(sounder)
              : length(shoal ? underHull : (toMud ?? measured), 'down')
          }
        />
        {now && value === null ? (
          <p class="problem">{whyNoClearance(now)}</p>
        ) : (
          <Small
            id="worst"
            label={t('Least ahead', 'Mínimo a proa')}
            value={length(worst?.clearance, 'down')}
            breaks={isShort(worst?.clearance, worst?.required)}
          />
        )}
      </div>
    </section>
  );
}

function limitText(now: Snapshot): string {
  const [{ limitedBy }, { limit }] = [now.speed, now.ahead];
  if (limitedBy === null) return '';
  if (hasNoLimit(now)) return t('Deep water', 'Aguas profundas');
  const cause =
    limitedBy === 'ahead' && limit
      ? `${limit.reach} ${t('in', 'a')} ${format().miles(limit.distance)}`
      : causeText(limitedBy);
  return `${t('Limited by', 'Limita')}: ${cause}`;
}

export function SpeedFigure({ now }: Now): VNode {
  const { usedKn = null, allowedKn = null, minimumKn = null, basis = null } = now?.speed ?? {};
  const free = now !== null && hasNoLimit(now);
  const over = now !== null && isOverSpeed(now);
  return (
    <section class={`panel figure ${over ? 'warning' : ''}`} aria-label={t('Speed', 'Velocidad')}>
      <h2>
        {basis === 'ground-assumed'
          ? t('Speed, current assumed', 'Velocidad, corriente supuesta')
          : t('Speed through water', 'Velocidad en el agua')}{' '}
        {over && (
          <span class="flag">
            {MARKS.warning} {t('too fast', 'excesiva')}
          </span>
        )}
      </h2>
      <div class="reading">
        <strong data-testid="speed">
          {digits(usedKn, 1, 'up')}
          <small> kn</small>
        </strong>
        <div class="limit">
          <small>
            {minimumKn !== null && `${t('least', 'mínima')} ${digits(minimumKn, 1, 'up')} · `}
            {t('allowed', 'admisible')}
          </small>
          <b data-testid="allowed" class={free ? 'words' : ''}>
            {free ? t('no limit', 'sin límite') : digits(allowedKn, 1, 'down')}
          </b>
        </div>
      </div>
      <Gauge
        value={usedKn}
        safe={allowedKn === null ? null : [minimumKn ?? 0, allowedKn]}
        most={(usedKn ?? 0) > 18 ? 40 : 20}
      />
      <p class="limited" data-testid="limited">
        {now && limitText(now)}
      </p>
    </section>
  );
}
