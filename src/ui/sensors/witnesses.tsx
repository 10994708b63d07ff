import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { digits, NO_VALUE } from '../../core/base/format.ts';
import type { Standing, Witnesses, WitnessRow } from '../../core/monitor/snapshot/witnesses.ts';
import { QUANTITY_NAMES } from '../../core/monitor/words/quantities.ts';
import { mayOperate } from '../connection.ts';
import { format, t } from '../prefs.ts';
import { apiPath, request } from '../request.ts';
import './sensors.css';

/** Each quantity's witnesses side by side, and the pilot's word on them. */

type Quantity = Witnesses[number]['quantity'];

function standingText(standing: Standing): string {
  return {
    used: t('✓ In use', '✓ En uso'),
    spare: t('In reserve', 'En reserva'),
    deeper: t('Another finds less water', 'Otra da menos agua'),
    disputed: t('? In dispute: the worse counts', '? En disputa: cuenta el peor'),
    differs: t('Differs: GNSS goes first', 'Difiere: prevalece el GNSS'),
    stale: t('✕ Silent', '✕ Sin señal'),
    invalid: t('✕ Gives no value', '✕ No da valor'),
    'set-aside': t('✕ Set aside', '✕ Apartado'),
    frozen: t('✕ Does not advance', '✕ No avanza'),
    unreachable: t('✕ She cannot have got there', '✕ No puede haber llegado ahí'),
    outvoted: t('✕ The others say otherwise', '✕ Los demás dicen otra cosa'),
    'too-slow': t('✕ Reads less than the others', '✕ Marca menos que los demás'),
    overruled: t('Its own better sentence goes first', 'Prevalece su sentencia mejor'),
  }[standing];
}

function nameOf({ source, instrument, sentence }: WitnessRow): string {
  if (source !== null) return `${source} · ${instrument} ${sentence}`;
  const worked: Record<string, string> = {
    computer: t("This computer's clock", 'Reloj de este equipo'),
    stamps: t("The log's time stamps", 'Marcas de hora del registro'),
    reckoning: t('Dead reckoning', 'Estima'),
    fixes: t('From the fixes', 'Por las posiciones'),
    'ground-and-stream': t('Ground speed and stream', 'Velocidad sobre el fondo y corriente'),
    heading: t('From the heading', 'Por el rumbo'),
  };
  return worked[instrument] ?? instrument;
}

function valueText(quantity: Quantity, { value, time, position }: WitnessRow): string {
  const { length, knots } = format();
  if (time) return `${time.replace('T', ' ').replace(/\.\d+Z$/, '')} UTC`;
  if (position) return `${position.latitude.toFixed(5)}, ${position.longitude.toFixed(5)}`;
  if (value === null) return NO_VALUE;
  if (quantity === 'depth' || quantity === 'antennaHeight' || quantity === 'heightSigma') return length(value, 'down');
  if (quantity === 'rateOfTurn') return `${digits(value, 1, 'down')}°/min`;
  return ['heading', 'courseOverGround', 'roll', 'pitch'].includes(quantity)
    ? `${digits(value, 1, 'down')}°`
    : knots(value, 'up');
}

function antennaText({ fromBow, toStarboard, basis }: NonNullable<WitnessRow['antenna']>): string {
  if (fromBow === null) return t('Antenna: place unknown', 'Antena: lugar desconocido');
  const { length } = format();
  const side = (toStarboard ?? 0) < 0 ? t('to port', 'a babor') : t('to starboard', 'a estribor');
  const across = toStarboard ? `, ${length(Math.abs(toStarboard), 'up')} ${side}` : '';
  const by =
    basis === 'card' ? t('card', 'ficha') : basis === 'ais' ? 'AIS' : t('by another receiver', 'por otro receptor');
  return `${t('Antenna', 'Antena')} ${length(fromBow, 'up')} ${t('from the bow', 'desde proa')}${across} (${by})`;
}

function detailsOf(row: WitnessRow): string {
  const { position, value, antenna, ageS } = row;
  const off =
    position && value !== null && value >= 5 && `${format().length(value, 'up')} ${t('away', 'de distancia')}`;
  return [off, antenna && antennaText(antenna), (ageS ?? 0) >= 3 && `${Math.floor(ageS ?? 0)} s`]
    .filter(Boolean)
    .join(' · ');
}

function Witness({
  quantity,
  row,
  send,
}: {
  quantity: Quantity;
  row: WitnessRow;
  send: (path: string, method: string, body: object) => void;
}): VNode {
  const { source, instrument, standing } = row;
  const aside = standing === 'set-aside';
  const contested = quantity === 'position' && ['disputed', 'unreachable', 'outvoted'].includes(standing);
  return (
    <li class={standing}>
      <div>
        <small>{nameOf(row)}</small>
        <b>{valueText(quantity, row)}</b>
        <span>{standingText(standing)}</span>
        <small>{detailsOf(row)}</small>
      </div>
      {source !== null && mayOperate.value && (
        <div class="row">
          {contested && (
            <button type="button" class="main" onClick={() => send('trust-position', 'POST', { source, instrument })}>
              {t('She is here', 'Está aquí')}
            </button>
          )}
          <button
            type="button"
            onClick={() => send('set-aside', 'PUT', { source, instrument, quantity, aside: !aside })}
          >
            {aside ? t('Use again', 'Volver a usar') : t('Set aside', 'Apartar')}
          </button>
        </div>
      )}
    </li>
  );
}

export function WitnessPanel({ quantity, witnesses }: Witnesses[number]): VNode {
  const [problem, setProblem] = useState<string | null>(null);
  const send = (path: string, method: string, body: object): void => {
    void request(apiPath(`witnesses/${path}`), method, body).then(({ refusal }) => setProblem(refusal?.error ?? null));
  };
  return (
    <section class="panel witness-panel" data-testid={`witnesses-${quantity}`}>
      <h3>{t(...QUANTITY_NAMES[quantity])}</h3>
      <ul>
        {witnesses.map((row) => (
          <Witness key={`${row.source} ${row.instrument} ${row.sentence}`} quantity={quantity} row={row} send={send} />
        ))}
      </ul>
      {problem && <p class="problem">{problem}</p>}
    </section>
  );
}
