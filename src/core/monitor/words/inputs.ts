import type { Format } from '../../base/format.ts';
import type { OperatorInput } from '../inputs.ts';
import { QUANTITY_NAMES } from './quantities.ts';

/** An operator's input in words. `t` chooses between English and Spanish. */
export function inputText(
  input: OperatorInput,
  { length }: Format,
  t: (english: string, spanish: string) => string,
): string {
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
    case 'conditions': {
      const { waveHeight, waterDensity } = input;
      const waves =
        waveHeight === undefined
          ? []
          : [`${t('Wave height', 'Altura de ola')}: ${waveHeight === null ? withdrawn : length(waveHeight, 'up')}`];
      return [
        ...waves,
        ...(waterDensity === undefined ? [] : [`${t('Density', 'Densidad')}: ${waterDensity ?? withdrawn}`]),
      ].join('; ');
    }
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
