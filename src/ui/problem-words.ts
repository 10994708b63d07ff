import type { Refusal } from '../core/monitor/api.ts';
import { inUnit, t, unit } from './prefs.ts';

/** The API words a field's problem in English and metres. These are the ones that typing can bring about. */
const SPANISH: readonly [string, string][] = [
  [' is not plausible: it must be from ', ' no es verosímil: debe ir de '],
  [' is not a length, such as 16.5 or 54 ft', ' no es una longitud, como 16,5 o 54 ft'],
  [' is not a number, such as 1.5', ' no es un número, como 1,5'],
  ['is missing: add it', 'falta'],
  ['is empty', 'está vacío'],
  ['must be one of:', 'debe ser uno de:'],
  ['is not less than the length: are they swapped?', 'no es menor que la eslora: ¿están cambiadas?'],
];

export function problemText(message: string): string {
  const ranged = message.replace(/from (\S+) to (\S+?)( m)?$/, (_, low: string, high: string, metres?: string) => {
    const inFeet = metres && unit.value === 'ft';
    const [from, to] = inFeet ? [Math.ceil(inUnit(Number(low))), Math.floor(inUnit(Number(high)))] : [low, high];
    return `from ${from} ${t('to', 'a')} ${to}${inFeet ? ' ft' : (metres ?? '')}`;
  });
  return t(
    ranged,
    SPANISH.reduce((text, [english, spanish]) => text.replace(english, spanish), ranged),
  );
}

export function refusalText({ error, problems }: Refusal): string {
  return problems?.map(({ key, message }) => `${key}: ${problemText(message)}`).join('\n') ?? error;
}
