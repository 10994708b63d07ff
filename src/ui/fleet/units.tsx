import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { encode } from 'uqr';
import type { Enrolled, Enrolment } from '../../core/review/fleet/schemas.ts';
import { mayOperate } from '../connection.ts';
import { Field, Form, Refused } from '../parts/form.tsx';
import { Table } from '../parts/table.tsx';
import { t } from '../prefs.ts';
import { type Answer, apiPath, request, useApi } from '../request.ts';
import { MARKS } from '../words.ts';
import { Publishing } from './publishing.tsx';
import './fleet.css';

type Added = Enrolment & { url: string };

function EnrolmentCard({ name, url, token, portKey }: Added): VNode {
  const section = `shore: ${JSON.stringify({ url, token, portKey })}`;
  const { data, size } = encode(section, { border: 3 });
  const squares = data.flatMap((row, y) => row.flatMap((dark, x) => (dark ? [`M${x} ${y}h1v1h-1z`] : [])));
  return (
    <div class="enrolment" data-testid="enrolment">
      <svg
        viewBox={`0 0 ${size} ${size}`}
        role="img"
        aria-label={t('QR code', 'Código QR')}
        shape-rendering="crispEdges"
      >
        <path d={squares.join('')} fill="#000" />
      </svg>
      <div>
        <b>{name}</b>
        <p>
          {t(
            "Scan or copy this line, and paste it on the unit's Sensors page or into its config. It is shown only this once.",
            'Escanee o copie esta línea y péguela en la página Sensores de la unidad o en su configuración. Solo se muestra esta vez.',
          )}
        </p>
        <pre>{section}</pre>
      </div>
    </div>
  );
}

function Revoke({ name, onDone }: { name: string; onDone(): void }): VNode {
  const [asked, setAsked] = useState(false);
  return (
    <button
      type="button"
      onBlur={() => setAsked(false)}
      onClick={() => (asked ? request(apiPath('units/revoke'), 'POST', { name }).then(onDone) : setAsked(true))}
    >
      {asked ? t('Really revoke', 'Revocar de verdad') : t('Revoke', 'Revocar')}
    </button>
  );
}

export default function UnitsPage(): VNode {
  const [name, setName] = useState('');
  const [added, setAdded] = useState<Answer<Added> | null>(null);
  const [turn, setTurn] = useState(0);
  const { value: units, refusal } = useApi<Enrolled[]>(apiPath('units'), turn);
  const reload = (): void => setTurn(turn + 1);
  async function enrol(): Promise<void> {
    const answer = await request<Added>(apiPath('units'), 'POST', { name });
    setAdded(answer);
    if (answer.value) setName('');
    reload();
  }
  const rows = (units ?? []).map((unit) => [
    unit.name,
    unit.enrolled.slice(0, 10),
    `${unit.transits}`,
    unit.missing.length > 0 ? (
      <b key="missing">{`${MARKS.warning} ${unit.missing.join(', ')}`}</b>
    ) : (
      t('none', 'ninguno')
    ),
    unit.revoked
      ? `${t('Revoked', 'Revocada')} ${unit.revoked.slice(0, 10)}`
      : mayOperate.value && <Revoke key={unit.name} name={unit.name} onDone={reload} />,
  ]);
  const title = t('Units', 'Unidades');
  return (
    <div class="page">
      <Publishing />
      <h2>{title}</h2>
      {mayOperate.value && (
        <Form onSubmit={enrol}>
          <Field
            name="unitName"
            type="text"
            label={t("The unit's name", 'Nombre de la unidad')}
            value={name}
            onInput={setName}
          />
          <button type="submit">{t('Enrol', 'Dar de alta')}</button>
        </Form>
      )}
      <Refused refusal={added?.refusal ?? refusal} />
      {added?.value && <EnrolmentCard {...added.value} />}
      <Table
        label={title}
        testId="units"
        rows={rows}
        head={[
          t('Unit', 'Unidad'),
          t('Enrolled', 'Alta'),
          t('Signed transits', 'Tránsitos firmados'),
          t('Missing numbers', 'Números que faltan'),
          '',
        ]}
      />
    </div>
  );
}
