import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { digits } from '../../core/base/format.ts';
import { snapshot, unitStatus } from '../connection.ts';
import { Outcome, typedLength, useSending } from '../parts/entry.tsx';
import { Field, Form } from '../parts/form.tsx';
import { Sheet } from '../parts/sheet.tsx';
import { format, t, unit } from '../prefs.ts';

interface EntryProps {
  name: string;
  label: string;
  present?: string;
  path: string;
  /** The request for a text, or for null to withdraw the value. */
  body(text: string | null): object;
}

function Entry({ name, label, present, path, body }: EntryProps): VNode {
  const [text, setText] = useState('');
  const [taken, setTaken] = useState(false);
  const sending = useSending(() => {
    setText('');
    setTaken(true);
  });
  const note = name === 'note';
  const send = (value: string | null): Promise<void> => sending.send(path, note ? 'POST' : 'PUT', body(value));
  const onInput = (value: string): void => {
    setText(value);
    setTaken(false);
    sending.reset();
  };
  return (
    <Form onSubmit={() => text.trim() && send(text)}>
      <Field
        name={name}
        label={`${label}${taken ? ' ✓' : ''}`}
        type={note ? 'text' : 'decimal'}
        value={text}
        placeholder={present}
        onInput={onInput}
      />
      <button type="submit">{t('Enter', 'Anotar')}</button>
      {!note && (
        <button type="button" onClick={() => send(null)}>
          {t('Withdraw', 'Retirar')}
        </button>
      )}
      <Outcome sending={sending} />
    </Form>
  );
}

function seaBody(kind: 'sea' | 'swell', typed: Record<'height' | 'period' | 'from', string> | null): object {
  const [height, period, from] = [typed?.height, typed?.period, typed?.from].map((text) => text?.trim() || undefined);
  if (kind === 'swell')
    return { swell: typed && { height: height && typedLength(height), periodS: period, fromDeg: from } };
  if (!typed) return { waveHeight: null, wavePeriodS: null, waveFromDeg: null };
  return { waveHeight: height && typedLength(height), wavePeriodS: period, waveFromDeg: from };
}

const NO_SEA = { height: '', period: '', from: '' };

/** A height, with its period and direction where they are known. */
function SeaEntry({ kind, present }: { kind: 'sea' | 'swell'; present?: string }): VNode {
  const [typed, setTyped] = useState(NO_SEA);
  const [taken, setTaken] = useState(false);
  const sending = useSending(() => {
    setTyped(NO_SEA);
    setTaken(true);
  });
  const send = (given: typeof typed | null): Promise<void> => sending.send('conditions', 'PUT', seaBody(kind, given));
  const field = (key: keyof typeof typed, name: string, label: string, placeholder?: string): VNode => {
    const onInput = (value: string): void => {
      setTyped({ ...typed, [key]: value });
      setTaken(false);
      sending.reset();
    };
    return (
      <Field
        name={`${kind === 'sea' ? 'wave' : 'swell'}${name}`}
        label={label}
        type="decimal"
        value={typed[key]}
        placeholder={placeholder}
        onInput={onInput}
      />
    );
  };
  const title = kind === 'sea' ? t('Sea, Hs', 'Mar, Hs') : t('Swell, Hs', 'Mar de fondo, Hs');
  return (
    <Form onSubmit={() => Object.values(typed).some((text) => text.trim()) && send(typed)}>
      <div class="three">
        {field('height', 'Height', `${title} (${unit.value})${taken ? ' ✓' : ''}`, present)}
        {field('period', 'PeriodS', t('Period (s)', 'Período (s)'))}
        {field('from', 'FromDeg', t('From (°)', 'Viene del (°)'))}
      </div>
      <button type="submit">{t('Enter', 'Anotar')}</button>
      <button type="button" onClick={() => send(null)}>
        {t('Withdraw', 'Retirar')}
      </button>
      <Outcome sending={sending} />
    </Form>
  );
}

/** What can be entered under way. */
export function EntrySheet({ onClose }: { onClose(): void }): VNode {
  const { length } = format();
  const now = snapshot.value;
  const orders = useSending(onClose);
  const recording = (unitStatus.value?.transit ?? null) !== null;
  const meeting = now?.ahead.meetings.some(({ kind }) => kind === 'declared');
  return (
    <Sheet title={t('Enter under way', 'Anotar en navegación')} onClose={onClose}>
      <div class="entry">
        <Entry
          name="tide"
          path="tide"
          label={`${t('Observed tide above datum', 'Marea observada')} (${unit.value})`}
          present={length(now?.tide, 'down')}
          body={(text) => ({ level: text && typedLength(text) })}
        />
        <SeaEntry kind="sea" present={length(now?.sea.waveHeight, 'up')} />
        <SeaEntry kind="swell" />
        <Entry
          name="waterDensity"
          path="conditions"
          label={`${t('Water density', 'Densidad del agua')} (kg/m³)`}
          present={digits(now?.sea.waterDensity, 0, 'down')}
          body={(waterDensity) => ({ waterDensity })}
        />
        <Entry
          name="note"
          path="notes"
          label={t('Note for the log', 'Nota para el registro')}
          body={(text) => ({ text })}
        />
      </div>
      <div class="row">
        <button type="button" onClick={() => orders.send('meeting', 'PUT', { distance: meeting ? null : 0 })}>
          {meeting ? t('Meeting is over', 'Fin del cruce') : t('Meeting now', 'Cruce ahora')}
        </button>
        <button type="button" onClick={() => orders.send(`transits/${recording ? 'stop' : 'start'}`, 'POST')}>
          {recording ? t('End this transit', 'Terminar el tránsito') : t('Start recording', 'Empezar a registrar')}
        </button>
      </div>
      <Outcome sending={orders} />
    </Sheet>
  );
}
