import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SetUp } from '../../core/monitor/api.ts';
import { unitStatus } from '../connection.ts';
import { Outcome, useSending } from '../parts/entry.tsx';
import { Choice, Field, Form } from '../parts/form.tsx';
import { t } from '../prefs.ts';

/** Adds a source, or enrols the unit, with no config file. */

/** What a typed address stands for: a UDP port, a Signal K server, a serial device, or a TCP host and port. */
function sourceAt(address: string): object {
  const bare = address.replace(/^(tcp|udp):(\/\/)?/i, '');
  if (/^:?\d+$/.test(bare) || /^udp:/i.test(address)) return { udp: Number(/\d+$/.exec(bare)?.[0]) };
  if (/^(wss?|https?):/i.test(bare)) return { signalk: bare };
  return /^(\/|COM\d+$)/i.test(bare) ? { serial: bare } : { tcp: bare };
}

export function AddSource({ setUp, onChange }: { setUp: SetUp; onChange(): void }): VNode {
  const [[port, setPort], [address, setAddress], [busy, setBusy]] = [useState(''), useState(''), useState(false)];
  const sending = useSending(() => {
    setAddress('');
    setPort('');
    onChange();
  });
  async function add(): Promise<void> {
    const name = port || address.trim();
    if (busy || name === '') return;
    setBusy(true);
    await sending.send('sources', 'POST', { name: name.slice(-120), ...sourceAt(name) });
    setBusy(false);
  }
  const ports = {
    '': t('None: type an address', 'Ninguno: escriba una dirección'),
    ...Object.fromEntries(setUp.serialPorts.map((path) => [path, path.replace(/^.*\//, '')])),
  };
  return (
    <section class="panel set-up">
      <h3>{t('Add a source', 'Añadir una fuente')}</h3>
      <Form onSubmit={add}>
        <Choice name="serial" label={t('Serial port', 'Puerto serie')} value={port} options={ports} onInput={setPort} />
        {port === '' && (
          <Field
            name="address"
            type="text"
            label={t('Address', 'Dirección')}
            placeholder="192.168.1.10:10110"
            value={address}
            onInput={setAddress}
          />
        )}
        <button type="submit" class="main" disabled={busy}>
          {busy ? t('Listening…', 'Escuchando…') : t('Add', 'Añadir')}
        </button>
        <p class="soft">
          {t(
            "A serial port's baud rate is found by itself. An address is a host and TCP port, a UDP port number alone, or ws://… for Signal K.",
            'Los baudios de un puerto serie se detectan solos. Una dirección es un equipo y su puerto TCP, un número de puerto UDP, o ws://… para Signal K.',
          )}
        </p>
        <Outcome sending={sending} />
      </Form>
    </section>
  );
}

/** The line is read loosely, since it may be the page's or the command's, and a phone may have bent its quotes. */
function enrolmentIn(line: string): object {
  return Object.fromEntries(
    ['url', 'token', 'portKey'].map((key) => [key, new RegExp(`${key}["”]?:\\s*["“”]?([^\\s"“”,}]+)`).exec(line)?.[1]]),
  );
}

export function Enrol(): VNode {
  const [line, setLine] = useState('');
  const sending = useSending(() => setLine(''));
  return (
    <details class="panel set-up">
      <summary>
        {unitStatus.value?.shore
          ? t('Give it a new token', 'Darle un token nuevo')
          : t('Enrol with a port', 'Darse de alta en un puerto')}
      </summary>
      <Form onSubmit={() => sending.send('shore', 'PUT', enrolmentIn(line))}>
        <Field
          name="enrolment"
          type="text"
          label={t("The port's line", 'La línea del puerto')}
          placeholder="shore: {…}"
          value={line}
          onInput={setLine}
        />
        <button type="submit">{t('Enrol', 'Dar de alta')}</button>
        <Outcome sending={sending} />
      </Form>
    </details>
  );
}
