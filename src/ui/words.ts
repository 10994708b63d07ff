import { durationOf } from '../core/base/format.ts';
import type { Priority } from '../core/monitor/alerts/catalogue.ts';
import type { Basis, Exclusion } from '../core/monitor/measured-squat/steady-period.ts';
import type { Doubt } from '../core/monitor/pilot-card.ts';
import type { Alert, Assumption, Snapshot } from '../core/monitor/snapshot/schema.ts';
import { ALERTS_IN_ENGLISH, causeInEnglish, DOUBTS_IN_ENGLISH } from '../core/monitor/words/english.ts';
import { ALERTS_IN_SPANISH, causeInSpanish, DOUBTS_IN_SPANISH } from '../core/monitor/words/spanish.ts';
import type { Mode } from '../core/setup/mode.ts';
import type { ShipType } from '../core/setup/ship.ts';
import { format, language, t } from './prefs.ts';

export function alertText({ id, details }: Pick<Alert, 'id' | 'details'>): string {
  return (language.value === 'es' ? ALERTS_IN_SPANISH : ALERTS_IN_ENGLISH)[id](details, format());
}

export function causeText(cause: string): string {
  return t(causeInEnglish(cause), causeInSpanish(cause));
}

/** Each status has a shape as well as a colour. */
export const MARKS = { safe: '✓', caution: '■', warning: '●', alarm: '▲', unknown: '?' } as const;

export function statusText(status: Snapshot['status'] | Priority): string {
  return {
    safe: t('Safe', 'Seguro'),
    caution: t('Caution', 'Precaución'),
    warning: t('Warning', 'Aviso'),
    alarm: t('Alarm', 'Alarma'),
    unknown: t('Unknown', 'Sin datos'),
  }[status];
}

export function alertStateText(state: Alert['state']): string {
  return {
    active: t('active', 'activa'),
    silenced: t('silenced', 'silenciada'),
    acknowledged: t('acknowledged', 'reconocida'),
    rectified: t('rectified', 'subsanada'),
  }[state];
}

export function modeText(mode: Mode): string {
  return { live: t('Live', 'En vivo'), replay: t('Replay', 'Reproducción'), simulation: t('Simulated', 'Simulado') }[
    mode
  ];
}

export function shipTypeNames(): Record<ShipType, string> {
  return {
    container: t('Container', 'Contenedores'),
    tanker: t('Tanker', 'Petrolero'),
    gas: t('Gas carrier', 'Gasero'),
    bulk: t('Bulk carrier', 'Granelero'),
    'general-cargo': t('General cargo', 'Carga general'),
    timber: t('Timber', 'Maderero'),
    passenger: t('Passenger', 'Pasaje'),
    'ro-ro': t('Ro-ro', 'Ro-ro'),
  };
}

export function assumptionText(name: Assumption): string {
  return {
    length: t('length', 'eslora'),
    'block-coefficient': t('block coefficient', 'coeficiente de bloque'),
    heel: t('heel', 'escora'),
    current: t('current', 'corriente'),
    'wave-height': t('no waves', 'sin oleaje'),
    antenna: t('antenna place', 'posición de la antena'),
    transducer: t('transducer place', 'posición del transductor'),
    clock: t('computer clock', 'reloj del equipo'),
    'transducer-offset': t('transducer at the keel', 'transductor en la quilla'),
    'set-aside': t('instrument set aside', 'instrumento apartado'),
    seabed: t('seabed beside the channel', 'fondo junto al canal'),
    gm: t('GM', 'GM'),
    deadweight: t('deadweight', 'peso muerto'),
    'squat-formula': t('default formula (no squat table)', 'fórmula por defecto (sin tabla)'),
  }[name];
}

export function disclaimer(): string {
  return t('An aid to navigation. Not type-approved.', 'Ayuda a la navegación. No homologado.');
}

export function doubtText(doubt: Doubt): string {
  return t(DOUBTS_IN_ENGLISH[doubt], DOUBTS_IN_SPANISH[doubt]);
}

export function sensorStateText(state: Snapshot['sensors']['position']['state']): string {
  return {
    ok: t('ok', 'bien'),
    stale: t('stale', 'sin señal'),
    invalid: t('no value', 'sin valor'),
    absent: t('not fitted', 'no instalado'),
  }[state];
}

export function basisText(basis: Basis): string {
  return {
    'bow-and-stern': t('bow, stern', 'proa, popa'),
    antenna: t('antenna', 'antena'),
    sounder: t('sounder', 'sonda'),
  }[basis];
}

/** What was left out of the measuring of squat, in minutes by reason. */
export function leftOutText(leftOut: Partial<Record<string, number>>): string {
  const reasons: Record<Exclusion, string> = {
    'no-rtk': t('no RTK fix', 'sin RTK'),
    float: t('float fix', 'solución flotante'),
    receiver: t('another receiver', 'otro receptor'),
    turn: t('turning', 'giro'),
    acceleration: t('changing speed', 'cambio de velocidad'),
    heel: t('heel', 'escora'),
    'no-tide': t('no tide', 'sin marea'),
    'no-reference': t('no rest to refer to', 'sin reposo de referencia'),
    implausible: t('implausible', 'inverosímil'),
  };
  const parts = Object.entries(leftOut).map(
    ([reason, seconds = 0]) => `${reasons[reason as Exclusion]} ${durationOf(seconds)}`,
  );
  return parts.length === 0 ? '' : `${t('Left out', 'Descartado')}: ${parts.join(', ')}.`;
}

export function packText(pack: Snapshot['pack']): string {
  if (!pack) return '';
  return pack.number === null
    ? t('No port data', 'Sin datos del puerto')
    : `${t('Port data', 'Datos del puerto')} ${pack.number}, ${pack.published?.slice(0, 10)}`;
}
