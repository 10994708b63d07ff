import { digits } from '../../base/format.ts';
import type { AlertDetails } from '../alerts/catalogue.ts';
import type { Doubt } from '../pilot-card.ts';
import type { AlertWords } from './english.ts';

const AHEAD: Readonly<Record<string, string>> = {
  blocked: 'Sin velocidad segura',
  'depth-ratio': 'Relación de profundidad baja',
  unsurveyed: 'Aguas sin sondar',
  'no-go': 'Aguas no navegables a este rumbo',
};

const CAUSES: Readonly<Record<string, string>> = {
  clearance: 'resguardo',
  froude: 'número de Froude',
  critical: 'velocidad crítica',
  port: 'límite del puerto',
  shoaling: 'escalón del fondo',
  ahead: 'aguas a proa',
  'depth-ratio': 'relación de profundidad',
  width: 'ancho del canal',
  stream: 'corriente de marea',
  'no-tide': 'marea desconocida',
  'no-waves': 'oleaje desconocido',
  unsurveyed: 'aguas sin sondar',
  position: 'posición',
  speedOverGround: 'velocidad sobre el fondo',
  speedThroughWater: 'corredera',
  depth: 'sonda',
  heading: 'rumbo',
  apparentWind: 'viento',
  current: 'corriente',
  roll: 'sensor de balance',
  full: 'disco lleno',
  'read-only': 'disco de solo lectura',
  locked: 'registro bloqueado',
  stalled: 'el disco no responde',
  damaged: 'registro dañado',
  failed: 'no se puede escribir',
  speed: 'velocidad',
  squat: 'asentamiento',
  length: 'eslora',
  beam: 'manga',
  draught: 'calado',
};

export function causeInSpanish(cause: string): string {
  return CAUSES[cause] ?? cause;
}

function list({ causes = [] }: AlertDetails): string {
  return causes.map(causeInSpanish).join(', ');
}

const NO_PREDICTION: Readonly<Record<string, string>> = {
  bank: 'Sobre el talud: falta agua',
  aground: 'El calado supera la profundidad',
  'critical-speed': 'A velocidad crítica: no se puede predecir el asentamiento',
  'high-waves': 'Oleaje excesivo para predecir el resguardo',
};

const PLAN_FAULTS: Readonly<Record<string, string>> = {
  late: 'llega tarde a su ventana',
  early: 'llega pronto a su ventana',
  draught: 'cala más de lo previsto',
  tide: 'la marea es más baja de lo previsto',
  waves: 'las olas son más altas de lo previsto',
  pack: 'han cambiado los datos del puerto',
};

const CLOCK_DOUBTS: Readonly<Record<string, string>> = {
  rollover: 'La fecha GNSS iba 1024 semanas atrasada: corregida',
  computer: 'Sin fecha GNSS: revise el reloj, la marea depende de él',
  receivers: 'Los instrumentos dan horas distintas',
  zone: 'El reloj y los instrumentos dan horas distintas',
  backwards: 'La hora del registro retrocedió: las horas mostradas siguen avanzando',
};

export const ALERTS_IN_SPANISH: AlertWords = {
  'low-clearance': ({ causes = [], value, limit }, { length }) =>
    NO_PREDICTION[causes[0] ?? ''] ??
    `Resguardo ${causes[0] === 'measured' ? (causes[1] ? 'sobre un bajo aún bajo el casco' : 'por sonda') : 'previsto'} ${length(value, 'down')}, exigido ${length(limit, 'up')}`,
  'no-safe-speed': (details, { knots }) =>
    details.causes?.[0] === 'width'
      ? 'Sin velocidad segura: la senda barrida no cabe en el canal'
      : `Sin velocidad segura: ${knots(details.value, 'up')} para gobernar, ${knots(details.limit, 'down')} por ${list(details)}`,
  'low-clearance-ahead': ({ causes: [cause = ''] = [], reach, distance, value, inS }, { length, miles }) =>
    cause === 'bank'
      ? `Rumbo al talud: ${reach} en ${inS} s`
      : `${AHEAD[cause] ?? (value === null ? 'Demasiado rápido' : `Resguardo ${length(value, 'down')} a esta velocidad`)}: ${reach}${distance === 0 && cause === 'unsurveyed' ? ', bajo el casco' : ` a ${miles(distance)}`}`,
  overspeed: (details, { knots, miles }) =>
    `Reduzca a ${knots(details.limit, 'down')}: ${details.reach ? `${details.reach} a ${miles(details.distance)}` : list(details)}`,
  'beyond-toe': ({ value }, { length }) => `El casco rebasa ${length(value, 'up')} el pie del talud`,
  'narrow-ahead': ({ causes = [], reach, distance, value, limit }, { length, miles }) =>
    causes[0] === 'meeting-in-bend'
      ? `El cruce cae en una curva: ${reach} a ${miles(distance)}`
      : `Demasiado estrecho para ${causes[0] === 'meeting' ? 'el cruce' : 'su franja'}: ${reach} a ${miles(distance)} tiene ${length(value, 'down')} de ${length(limit, 'up')}`,
  'lane-too-wide': ({ value }, { knots }) => `Deriva excesiva a esta velocidad: mínimo ${knots(value, 'up')}`,
  'low-depth-ratio': ({ value, limit }) =>
    `Profundidad ${digits(value, 2, 'down')} × calado, mínimo ${digits(limit, 2, 'up')}`,
  'shallow-for-waves': ({ value, limit }) =>
    `Sin período de ola no se cubre la mar de fondo: profundidad ${digits(value, 2, 'down')} × calado, y PIANC pide ${digits(limit, 1, 'up')}`,
  'waves-old': ({ value }) =>
    `${value === null ? 'No hay oleaje comunicado para esta hora' : `El oleaje es de hace ${value} h`}: anote el que vea`,
  'port-data': ({ causes: [cause] = [], limit, reach, value }, { length }) =>
    cause === 'none'
      ? 'Aún no han llegado los datos del puerto: solo se usa la sonda'
      : `Los datos del puerto ${limit} ${cause === 'waiting' ? 'esperan su aceptación' : `dan ${length(value, 'up')} menos de agua en ${reach}: acéptelos`}`,
  'plan-lapsed': ({ causes = [] }) => `El plan ya no vale: ${PLAN_FAULTS[causes[0] ?? '']}`,
  'sensor-lost': (details) => `Sin señal: ${list(details)}`,
  'position-disputed': ({ causes = [], distance }, { length }) =>
    `${causes[0] === 'leap' ? 'La posición saltó' : 'Los receptores difieren'} ${length(distance, 'up')}: se usa el peor lugar. Resuélvalo en Sensores`,
  'instruments-disagree': (details) => `Los instrumentos discrepan y cuenta el peor: ${list(details)}`,
  'position-stuck': () => 'La posición no avanza aunque el buque lleva arrancada: no se usa',
  'sounder-disagrees': ({ value }, { length }) => `La sonda da ${length(value, 'up')} menos que la carta`,
  'tide-unknown': ({ reach, distance }, { miles }) =>
    reach ? `La marea se acaba: ${reach} a ${miles(distance)}` : 'Sin marea para esta hora: no se predice el resguardo',
  'tide-ending': ({ value }) => `La tabla de mareas termina en ${value} h: cargue la siguiente`,
  'squat-exceeded': ({ value, limit }, { length }) =>
    `Asentamiento medido ${length(value, 'up')}, previsto ${length(limit, 'down')}: se usa el medido`,
  'recording-stopped': (details) => `Registro detenido: ${list(details)}. La vigilancia sigue`,
  'log-replaced': () => 'El registro estaba dañado: se apartó y se empezó uno nuevo',
  'disk-low': ({ value }) => `Quedan solo ${value} MiB para el registro`,
  'card-old': ({ value }) => `La ficha del buque tiene ${value} h: confirme el buque y sus calados`,
  'outside-design': (details) => `Fuera del diseño de ${details.reach}: ${list(details)}`,
  'clock-doubtful': ({ causes = [] }) =>
    `${CLOCK_DOUBTS[causes[0] ?? '']}${causes.includes('lower-tide') ? ': se usa la marea más baja' : ''}`,
};

export const DOUBTS_IN_SPANISH: Readonly<Record<Doubt, string>> = {
  trim: 'El asiento es muy grande.',
  draught: 'El calado es raro para esta manga.',
  proportions: 'La eslora es rara para esta manga.',
  block: 'El coeficiente de bloque es raro para este tipo.',
  'ais-draught': 'El calado es más de 0,5 m menor que el del AIS del buque.',
  'ais-size': 'La eslora o la manga difiere del AIS del buque.',
  tide: 'El nivel dista más de 1 m de la predicción.',
  waves: 'El oleaje supera 5 m: no se predice el resguardo.',
};
