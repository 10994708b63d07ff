import { signal } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import { snapshot } from '../connection.ts';
import { Choice, Field, Form } from '../parts/form.tsx';
import { t } from '../prefs.ts';
import { modeText, shipTypeNames } from '../words.ts';
import './review.css';

/** The choice of transits. It is shared by the list, the overview and the validation. */
const chosen = signal({ ship: '', shipType: '', reach: '', transit: '', from: '', to: '', simulated: '' });

const several = (text: string): string[] => text.split(';').map((each) => each.trim());

/** Statistics never mix the two kinds, and on a simulated unit there is only the one. */
function simulatedOf(statistics: boolean): string {
  return chosen.value.simulated || (statistics ? `${snapshot.peek()?.mode === 'simulation'}` : '');
}

export function selection(statistics: boolean): Record<string, string | string[]> {
  const { ship, reach, transit, ...rest } = chosen.value;
  return {
    ...rest,
    ship: several(ship),
    reach: several(reach),
    transit: transit.split(/[\s,;]+/),
    simulated: simulatedOf(statistics),
  };
}

export function Filters({ statistics, children }: { statistics: boolean; children?: ComponentChildren }): VNode {
  const bind = (name: keyof typeof chosen.value) => ({
    name,
    value: chosen.value[name],
    onInput(value: string): void {
      chosen.value = { ...chosen.value, [name]: value };
    },
  });
  const all = t('All', 'Todos');
  return (
    <Form onSubmit={() => null}>
      {children}
      <Field label={t('Ships', 'Buques')} type="text" placeholder="A; B" {...bind('ship')} />
      <Choice label={t('Type', 'Tipo')} options={{ '': all, ...shipTypeNames() }} {...bind('shipType')} />
      <Field label={t('Reaches', 'Tramos')} type="text" placeholder="A; B" {...bind('reach')} />
      <Field label={t('Transits', 'Tránsitos')} type="text" placeholder="1; 2" {...bind('transit')} />
      <Field label={t('From', 'Desde')} type="date" {...bind('from')} />
      <Field label={t('To', 'Hasta')} type="date" {...bind('to')} />
      <Choice
        label={t('Data', 'Datos')}
        options={{ ...(!statistics && { '': all }), false: t('Real', 'Reales'), true: modeText('simulation') }}
        {...bind('simulated')}
        value={simulatedOf(statistics)}
      />
    </Form>
  );
}

export function SimulatedMark({ when }: { when: boolean }): VNode | null {
  return when ? (
    <span class="badge" data-testid="simulated">
      {modeText('simulation')}
    </span>
  ) : null;
}
