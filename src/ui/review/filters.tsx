import { signal } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import type { Names } from '../../core/review/schemas.ts';
import { snapshot } from '../connection.ts';
import { Choice, Field, Form } from '../parts/form.tsx';
import { t } from '../prefs.ts';
import { apiPath, useApi } from '../request.ts';
import { modeText, shipTypeNames } from '../words.ts';
import './review.css';

/** The choice of transits. It is shared by the list, the overview and the validation. */
const chosen = signal({ shipType: '', transit: '', from: '', to: '', simulated: '' });
const named = signal({ ship: [] as string[], reach: [] as string[] });

/** Statistics never mix the two kinds, and on a simulated unit there is only the one. */
function simulatedOf(statistics: boolean): string {
  return chosen.value.simulated || (statistics ? `${snapshot.peek()?.mode === 'simulation'}` : '');
}

export function selection(statistics: boolean): Record<string, string | string[]> {
  return {
    ...chosen.value,
    ...named.value,
    transit: chosen.value.transit.split(/[\s,;]+/),
    simulated: simulatedOf(statistics),
  };
}

/** Each name that is picked from the list joins the choice, and a tap on it takes it out again. */
function Several({ name, label, names }: { name: 'ship' | 'reach'; label: string; names: string[] }): VNode {
  const picked = named.value[name];
  const put = (changed: string[]): void => {
    named.value = { ...named.value, [name]: changed };
  };
  const options = {
    '': picked.length > 0 ? t('Add…', 'Añadir…') : t('All', 'Todos'),
    ...Object.fromEntries(names.filter((each) => !picked.includes(each)).map((each) => [each, each])),
  };
  return (
    <>
      <Choice
        key={picked.length}
        name={name}
        label={label}
        value=""
        options={options}
        onInput={(added) => added && put([...picked, added])}
      />
      {picked.map((each) => (
        <button key={each} type="button" class="chip" onClick={() => put(picked.filter((other) => other !== each))}>
          {each} ✕
        </button>
      ))}
    </>
  );
}

export function Filters({ statistics, children }: { statistics: boolean; children?: ComponentChildren }): VNode {
  const bind = (name: keyof typeof chosen.value) => ({
    name,
    value: chosen.value[name],
    onInput(value: string): void {
      chosen.value = { ...chosen.value, [name]: value };
    },
  });
  const names = useApi<Names>(apiPath('transits/names')).value;
  const all = t('All', 'Todos');
  return (
    <Form onSubmit={() => null}>
      {children}
      <Several name="ship" label={t('Ships', 'Buques')} names={names?.ships ?? []} />
      <Choice label={t('Type', 'Tipo')} options={{ '': all, ...shipTypeNames() }} {...bind('shipType')} />
      <Several name="reach" label={t('Reaches', 'Tramos')} names={names?.reaches ?? []} />
      <Field label={t('Transit numbers', 'Números de tránsito')} type="text" {...bind('transit')} />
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
