import type { Refusal } from '../core/monitor/api.ts';
import { refusalInSpanish } from '../core/monitor/words/refusals.ts';
import { inUnit, t, unit } from './prefs.ts';

/** The API words a problem in English and metres. */
export function problemText(message: string): string {
  const ranged = message.replace(/from (\S+) to (\S+?)( m)?$/, (_, low: string, high: string, metres?: string) => {
    const inFeet = metres && unit.value === 'ft';
    const [from, to] = inFeet ? [Math.ceil(inUnit(Number(low))), Math.floor(inUnit(Number(high)))] : [low, high];
    return `from ${from} ${t('to', 'a')} ${to}${inFeet ? ' ft' : (metres ?? '')}`;
  });
  return t(ranged, refusalInSpanish(ranged));
}

export function refusalText({ error, problems }: Refusal): string {
  return problems?.map(({ key, message }) => `${key}: ${problemText(message)}`).join('\n') ?? problemText(error);
}
