import type { JSX } from 'preact';
import type { Alert } from '../core/snapshot.ts';
import { worseClearance } from '../core/transit/summary.ts';
import { causeInEnglish } from '../core/words/english.ts';
import { digits, formatIn } from '../core/words/format.ts';
import { snapshot, unitStatus } from './connection.ts';

const { length, knots } = formatIn('m');

function AlertRow({ alert }: { alert: Alert }): JSX.Element {
  const acknowledge = (): Promise<Response> => fetch(`api/v1/alerts/${alert.id}/acknowledge`, { method: 'POST' });
  return (
    <li
      class={alert.state === 'rectified' ? '' : alert.priority}
      data-testid={`alert-${alert.id}`}
      data-state={alert.state}
    >
      {alert.priority}: {alert.message} ({alert.state})
      {alert.state !== 'acknowledged' && (
        <button type="button" onClick={acknowledge}>
          Acknowledge
        </button>
      )}
    </li>
  );
}

export function Dashboard(): JSX.Element {
  const now = snapshot.value;
  return (
    <main>
      <header class={now?.status}>
        <b data-testid="status">{now?.status ?? 'No contact with the monitor'}</b>
        {now && now.mode !== 'live' && <b data-testid="mode">{now.mode === 'replay' ? 'Replay' : 'Simulated'}</b>}
        <span>{now?.reach}</span>
        <span>{now?.time.slice(11, 19)}</span>
      </header>
      <section>
        <h2>Clearance</h2>
        <output data-testid="clearance">{length(now && worseClearance(now), 'down')}</output>
        <p>Required {length(now?.clearance.required, 'up')}</p>
        <p>
          Predicted {length(now?.clearance.predicted, 'down')}, sounder{' '}
          <span data-testid="measured">{length(now?.clearance.measured, 'down')}</span>
        </p>
      </section>
      <section>
        <h2>Speed</h2>
        <output data-testid="speed">{knots(now?.speed.usedKn, 'up')}</output>
        <p>
          Allowed {knots(now?.speed.allowedKn, 'down')}: {causeInEnglish(now?.speed.limitedBy ?? 'unknown')}
        </p>
        <p>
          Squat {length(now?.squat.value, 'up')}, Froude number {digits(now?.froude, 2, 'up')}, tide{' '}
          {length(now?.tide, 'down')}
        </p>
      </section>
      <ul>
        {now?.alerts.map((alert) => (
          <AlertRow key={alert.id} alert={alert} />
        ))}
      </ul>
      <ul>
        {Object.entries(now?.sensors ?? {}).map(([name, { state, source, standby }]) => (
          <li key={name}>
            {name}: {state} {source} {standby && '(standby)'}
          </li>
        ))}
        {unitStatus.value?.sources.map(({ name, state, problem, lines, badLines, checksums }) => (
          <li key={name}>
            {name}: {problem ?? state}, {lines} lines, {badLines} bad{checksums === 'never' && ', no checksums'}
          </li>
        ))}
      </ul>
      <footer>Assumed: {now?.assumed.join(', ')}. An aid to navigation; not type-approved.</footer>
    </main>
  );
}
