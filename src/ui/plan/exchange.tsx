import type { VNode } from 'preact';
import type { Boarding } from '../../core/monitor/api.ts';
import { snapshot } from '../connection.ts';
import { format, t } from '../prefs.ts';
import { apiPath, useApi } from '../request.ts';
import { assumptionText, packText, shipTypeNames } from '../words.ts';

/** What only the printed sheet has: the ship, what the plan rests on, and room for the master and the pilot. */
export function Exchange(): VNode | null {
  const { length } = format();
  const [ship, now] = [useApi<Boarding>(apiPath('ship')).value?.present?.ship, snapshot.peek()];
  if (!ship) return null;
  const facts = [
    `${ship.name}, ${shipTypeNames()[ship.type].toLowerCase()}, ${length(ship.length, 'up')} × ${length(ship.beam, 'up')}`,
    `${t('Draughts on the card', 'Calados de la ficha')}: ${length(ship.draughtFore, 'up')} / ${length(ship.draughtAft, 'up')}`,
    now && `${t('Squat by', 'Asentamiento por')} ${now.squat.formula}`,
    packText(now?.pack),
    now?.assumed.length && `${t('Assumed', 'Supuesto')}: ${now.assumed.map(assumptionText).join(', ')}`,
  ];
  const blanks = [
    t('Berth and side', 'Atraque y costado'),
    t('Tugs', 'Remolcadores'),
    t('Point of no return', 'Punto de no retorno'),
    t('Defects', 'Averías'),
    t('Master', 'Capitán'),
    t('Pilot', 'Práctico'),
  ];
  return (
    <section class="exchange" data-testid="exchange">
      <h3>{t('Master–pilot exchange', 'Intercambio capitán–práctico')}</h3>
      <p>{facts.filter(Boolean).join('. ')}.</p>
      {blanks.map((name) => (
        <span key={name}>{name}</span>
      ))}
    </section>
  );
}
