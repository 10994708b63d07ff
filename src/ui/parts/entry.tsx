import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Refusal } from '../../core/monitor/api.ts';
import { parseDecimal } from '../../core/setup/decimal.ts';
import { t, unit } from '../prefs.ts';
import { apiPath, request } from '../request.ts';
import { doubtText } from '../words.ts';
import { Refused } from './form.tsx';

/** A typed length with its unit, which is the screen's unless the text names one. Empty is undefined. */
export function typedLength(text: string): string | undefined {
  if (text.trim() === '') return undefined;
  return parseDecimal(text) === null ? text : `${text.trim()} ${unit.value}`;
}

export interface Sending {
  refusal: Refusal | null;
  send(path: string, method: string, body?: object): Promise<void>;
  /** Sends the same again, past its challenge. */
  insist(): void;
  /** A challenge holds only for the values that met it. */
  reset(): void;
}

export function useSending(onAccepted: () => void): Sending {
  const [last, setLast] = useState<{ refusal: Refusal; again(): void } | null>(null);
  async function send(path: string, method: string, body?: object): Promise<void> {
    const { refusal } = await request(apiPath(path), method, body);
    setLast(refusal && { refusal, again: () => send(path, method, { ...body, confirmed: true }) });
    if (!refusal) onAccepted();
  }
  return { refusal: last?.refusal ?? null, send, insist: () => last?.again(), reset: () => setLast(null) };
}

export function Outcome({ sending: { refusal, insist } }: { sending: Sending }): VNode {
  if (!refusal?.doubts) return <Refused refusal={refusal} />;
  return (
    <div class="row wide" role="alert" data-testid="challenge">
      <p class="problem">{refusal.doubts.map(doubtText).join('\n')}</p>
      <button type="button" onClick={insist}>
        {t('It is right: use it', 'Es correcto: usarlo')}
      </button>
    </div>
  );
}
