import { digits, type Format } from '../../base/format.ts';
import { isoTime } from '../../base/rounding.ts';
import { significantHeight } from '../../ship/waves/spectrum.ts';
import type { AdoptedPlan } from '../adopted-plan.ts';
import type { OperatorInput } from '../inputs.ts';
import { QUANTITY_NAMES } from './quantities.ts';

/** Chooses between English and Spanish. */
type Words = (english: string, spanish: string) => string;

function conditionsText(
  { waveHeight, wavePeriodS, waveFromDeg, swell, waterDensity }: Extract<OperatorInput, { kind: 'conditions' }>,
  length: Format['length'],
  t: Words,
): string {
  const part = <V>(name: string, value: V | null | undefined, shown: (given: V) => string): string[] =>
    value === undefined ? [] : [`${name}: ${value === null ? t('withdrawn', 'retirada') : shown(value)}`];
  return [
    ...part(t('Wave height', 'Altura de ola'), waveHeight, (height) => length(height, 'up')),
    ...part(t('Wave period', 'Período de ola'), wavePeriodS, (period) => `${period} s`),
    ...part(t('Waves from', 'Olas del'), waveFromDeg, (from) => `${from}°`),
    ...part(
      t('Swell', 'Mar de fondo'),
      swell,
      ({ height, periodS, fromDeg }) =>
        `${length(height, 'up')}, ${periodS} s${fromDeg === undefined ? '' : `, ${fromDeg}°`}`,
    ),
    ...part(t('Density', 'Densidad'), waterDensity, String),
  ].join('; ');
}

function portText(
  input: Extract<OperatorInput, { kind: 'pack' | 'pack-offered' | 'observed' }>,
  length: Format['length'],
  t: Words,
): string {
  if (input.kind === 'observed') {
    const tide = input.level && `${t('tide', 'marea')} ${length(input.level.level, 'down')}`;
    const waves = input.sea && `${t('waves', 'olas')} ${length(significantHeight(input.sea.systems), 'up')}`;
    return `${t('From the port', 'Del puerto')}: ${[tide, waves].filter(Boolean).join(', ')}`;
  }
  const used = input.kind === 'pack' && (input.accepted ? t('accepted', 'aceptados') : t('in use', 'en uso'));
  return `${t('Port data', 'Datos del puerto')} ${input.number}: ${used || t('waiting', 'en espera')}`;
}

function planText(plan: AdoptedPlan | null, length: Format['length'], t: Words): string {
  if (!plan) return t('Plan dropped', 'Plan abandonado');
  const clock = (time: number): string => isoTime(time).slice(11, 16);
  const legs = plan.legs.map(({ reach, time, speedKn }) => `${reach} ${clock(time)}, ${digits(speedKn, 1, 'down')} kn`);
  return `${t('Plan adopted for', 'Plan adoptado para')} ${length(plan.draught, 'up')}: ${legs.join('; ')}; ${t('end', 'fin')} ${clock(plan.end.time)}`;
}

function setUpText({ change, name }: Extract<OperatorInput, { kind: 'set-up' }>, t: Words): string {
  const changes = {
    added: t('Source added', 'Fuente añadida'),
    removed: t('Source removed', 'Fuente quitada'),
    enrolled: t('Enrolled with', 'Alta en'),
  };
  return `${changes[change]}: ${name}`;
}

/** An operator's input in words. */
export function inputText(input: OperatorInput, { length }: Format, t: Words): string {
  const withdrawn = t('withdrawn', 'retirada');
  const remotely = 'remote' in input ? t(' from other equipment', ' desde otro equipo') : '';
  switch (input.kind) {
    case 'acknowledge':
      return `${t('Acknowledged', 'Reconocida')}${remotely}: ${input.id}`;
    case 'silence':
      return `${t('Silenced', 'Silenciada')}${remotely}${input.id ? `: ${input.id}` : ''}`;
    case 'start-transit':
      return t('Recording started', 'Registro iniciado');
    case 'stop-transit':
      return t('Recording ended', 'Registro terminado');
    case 'meeting':
      return `${t('Meeting', 'Maniobra de cruce')}: ${input.distance === null ? withdrawn : length(input.distance, 'down')}`;
    case 'ship': {
      const { name, length: long, beam, draughtFore, draughtAft } = input.ship;
      return `${t('Pilot card', 'Ficha')}: ${name}, ${length(long, 'down')} × ${length(beam, 'up')}, ${t('draughts', 'calados')} ${length(draughtFore, 'up')} / ${length(draughtAft, 'up')}`;
    }
    case 'conditions':
      return conditionsText(input, length, t);
    case 'plan':
      return planText(input.plan, length, t);
    case 'set-up':
      return setUpText(input, t);
    case 'pack':
    case 'pack-offered':
    case 'observed':
      return portText(input, length, t);
    case 'wave-tables':
      return t('Her motion in waves came into use', 'Su movimiento en olas entró en uso');
    case 'tide':
      return `${t('Observed tide', 'Marea observada')}: ${input.level === null ? withdrawn : length(input.level, 'down')}`;
    case 'set-aside':
      return `${input.aside ? t('Set aside', 'Apartado') : t('Back in use', 'De nuevo en uso')}: ${input.source} ${input.instrument}, ${t(...QUANTITY_NAMES[input.quantity]).toLowerCase()}`;
    case 'trust-position':
      return `${t('Position settled for', 'Posición resuelta a favor de')} ${input.source} ${input.instrument}`;
    case 'note':
      return `${t('Note', 'Nota')}: ${input.text}`;
    case 'storage':
      return `${t('Log', 'Registro')}: ${input.problem ?? t('recording', 'registrando')}`;
  }
}
