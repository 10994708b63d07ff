import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Boarding } from '../../core/monitor/api.ts';
import { lengthOverallOf } from '../../core/monitor/pilot-card.ts';
import type { EarlierShip } from '../../core/monitor/restart.ts';
import { snapshot } from '../connection.ts';
import { Outcome, useSending } from '../parts/entry.tsx';
import { Check, Choice, Field, Form, Refused } from '../parts/form.tsx';
import { format, t, unit } from '../prefs.ts';
import { apiPath, useApi } from '../request.ts';
import { go } from '../route.ts';
import { shipTypeNames } from '../words.ts';
import { BLANK, type Card, cardOf, type Key, requestOf, withAis } from './card.ts';

const filled = ({ ship, lengthAssumed }: EarlierShip, today: boolean): Card =>
  cardOf(ship, lengthAssumed ? lengthOverallOf(ship) : null, today);
const sameName = (a: string, b: string | null | undefined): boolean => a.toLowerCase() === b?.toLowerCase();

function fromAis({ ais, present, earlier }: Boarding): Card {
  const known = [...(present ? [present] : []), ...earlier].find(({ ship }) => sameName(ship.name, ais?.name));
  return ais ? withAis(known ? filled(known, false) : BLANK, ais) : BLANK;
}

function PilotCard({ boarding }: { boarding: Boarding }): VNode {
  const { present, ais, earlier } = boarding;
  const [edited, setEdited] = useState<Card | null>(null);
  const [checked, setChecked] = useState<string | null>(null);
  const [nagged, setNagged] = useState(false);
  const sending = useSending(() => go(''));
  const card = edited ?? (present ? filled(present, true) : fromAis(boarding));
  const change = (changed: Card): void => {
    setEdited(changed);
    sending.reset();
  };
  // The tick holds only for the draughts that it was given for.
  const draughts = `${card.texts.name} ${card.texts.draughtFore} ${card.texts.draughtAft}`;
  const bind = (name: Key) => ({
    name,
    value: card.texts[name] ?? '',
    onInput: (text: string) => change({ ...card, texts: { ...card.texts, [name]: text } }),
  });
  const field = (name: Key, label: string, suffix: string = unit.value, placeholder?: string): VNode => (
    <Field
      label={suffix ? `${label} (${suffix})` : label}
      placeholder={placeholder}
      problem={sending.refusal?.problems?.find(({ key }) => key === `ship.${name}`)?.message}
      {...bind(name)}
    />
  );
  const assumed = t('assumed', 'supuesto');
  const submit = (): void => {
    setNagged(checked !== draughts);
    if (checked === draughts) void sending.send('ship', 'PUT', requestOf(card));
  };
  return (
    <div class="page">
      <div class="row">
        <h2>{t('Pilot card', 'Ficha del buque')}</h2>
        {earlier.length > 0 && (
          <select
            name="earlier"
            aria-label={t('Earlier ships', 'Buques anteriores')}
            value=""
            onChange={({ currentTarget }) => {
              const chosen = earlier[Number(currentTarget.value)];
              if (chosen) change(filled(chosen, false));
            }}
          >
            <option value="" disabled>
              {t('Earlier ships…', 'Buques anteriores…')}
            </option>
            {earlier.map(({ ship }, index) => (
              <option key={ship.name} value={index}>
                {ship.name}
              </option>
            ))}
          </select>
        )}
        {ais && (
          <button type="button" onClick={() => change(fromAis(boarding))}>
            {t('From AIS', 'Del AIS')}: {ais.name}
          </button>
        )}
        <button type="button" onClick={() => change(BLANK)}>
          {t('New ship', 'Buque nuevo')}
        </button>
      </div>
      {ais?.name && present && !sameName(present.ship.name, ais.name) && (
        <p class="problem">
          {t(
            `The monitor uses ${present.ship.name}, but this ship's AIS says ${ais.name}.`,
            `El monitor usa ${present.ship.name}, pero el AIS de este buque dice ${ais.name}.`,
          )}
        </p>
      )}
      <Form onSubmit={submit}>
        <Field label={t('Name', 'Nombre')} type="text" {...bind('name')} />
        <Choice label={t('Type', 'Tipo')} options={{ '': '', ...shipTypeNames() }} {...bind('type')} />
        {field('length', t('Length', 'Eslora'))}
        {field('beam', t('Beam', 'Manga'))}
        {field('draughtFore', t('Draught fore', 'Calado a proa'))}
        {field('draughtAft', t('Draught aft', 'Calado a popa'))}
        <Check
          name="lengthIsOverall"
          label={t(
            'The length is overall: assume 95 % of it between perpendiculars',
            'La eslora es la total: suponer el 95 % entre perpendiculares',
          )}
          value={card.lengthIsOverall}
          onInput={(lengthIsOverall) => change({ ...card, lengthIsOverall })}
        />
        <Check
          name="loaded"
          label={t('Loaded, not in ballast', 'Cargado, no en lastre')}
          value={card.loaded}
          onInput={(loaded) => change({ ...card, loaded })}
        />
        <details class="wide">
          <summary>{t('More, if known', 'Más datos, si se conocen')}</summary>
          <div class="fields">
            {field('blockCoefficient', t('Block coefficient', 'Coeficiente de bloque'), '', assumed)}
            {field('draughtDensity', t('Draughts read in', 'Calados leídos en'), 'kg/m³', '1025')}
            {field('transducerAboveKeel', t('Transducer above keel', 'Transductor sobre quilla'), unit.value, '0')}
            {field('transducerFromBow', t('Transducer from bow', 'Transductor desde proa'), unit.value, assumed)}
            {field('antennaFromBow', t('Antenna from bow', 'Antena desde proa'), unit.value, assumed)}
            {field('slowingKnPerMin', t('Slows by', 'Desacelera'), 'kn/min', '0.5')}
            {field('gm', 'GM')}
            {field('kg', 'KG')}
          </div>
        </details>
        {ais?.draught && (
          <p class="soft">{`AIS: ${format().length(ais.draught, 'up')}. ${t('The crew types that draught in, and it is often old.', 'Ese calado lo teclea la tripulación y suele estar atrasado.')}`}</p>
        )}
        <Check
          name="draughtsChecked"
          label={t(
            "I have confirmed today's draughts with the master",
            'He confirmado los calados de hoy con el capitán',
          )}
          value={checked === draughts}
          onInput={(on) => {
            setEdited(card);
            setChecked(on ? draughts : null);
          }}
        />
        {nagged && checked !== draughts && (
          <p class="problem" role="alert" data-testid="unconfirmed">
            {t('Confirm the draughts first.', 'Confirme antes los calados.')}
          </p>
        )}
        <Outcome sending={sending} />
        <button type="submit" class="main">
          {t('Use this ship', 'Usar este buque')}
        </button>
      </Form>
    </div>
  );
}

export default function ShipPage(): VNode {
  // Own-ship AIS may come minutes after boarding, so it is asked for every ten seconds.
  const { value, refusal } = useApi<Boarding>(apiPath('ship'), snapshot.value?.time.slice(0, 18));
  const [known, setKnown] = useState(value);
  if (value && value !== known) setKnown(value);
  return known ? <PilotCard key={unit.value} boarding={known} /> : <Refused refusal={refusal} />;
}
