import type { ComponentChildren, VNode } from 'preact';
import type { Profile } from '../../core/monitor/snapshot/profile.ts';
import type { Snapshot, TrendPoint } from '../../core/monitor/snapshot/schema.ts';
import type { ChartProps } from '../chart/chart.tsx';
import { ChartPane } from '../parts/chart-pane.tsx';
import { t } from '../prefs.ts';
import { assumptionText, disclaimer, packText } from '../words.ts';
import { AdviceLine } from './advice.tsx';
import { Budget } from './budget.tsx';
import { Facts } from './facts.tsx';
import { ClearanceFigure, SpeedFigure } from './figures.tsx';
import { ProfileAhead } from './profile.tsx';
import { Trend } from './trend.tsx';
import './conning.css';

interface DisplayProps extends ChartProps {
  now: Snapshot | null;
  profile: Profile | null;
  /** For a profile that is not the live one. */
  profileTitle?: string | undefined;
  trend: TrendPoint[];
  /** The controls in its foot. */
  children: ComponentChildren;
}

/** The conning display, for the present or for a playback. */
export function Display({ now, profile, profileTitle, trend, past, children }: DisplayProps): VNode {
  const assumed = now?.assumed.map(assumptionText).join(', ');
  return (
    <div class="conning">
      <AdviceLine now={now} />
      <ClearanceFigure now={now} />
      <SpeedFigure now={now} />
      <Budget now={now} />
      <ProfileAhead now={now} profile={profile} otherTitle={profileTitle} />
      <section class="panel map">
        <h2 data-testid="reach">{now?.reach ?? t('Channel', 'Canal')}</h2>
        <ChartPane past={past} />
      </section>
      <Trend trend={trend} />
      <Facts now={now} />
      <div class="foot">
        <p>
          <b data-testid="ship">{now?.ship.name}</b>{' '}
          <span data-testid="assumed">{assumed && `${t('Assumed', 'Supuesto')}: ${assumed}`}</span>
          <small data-testid="pack">{[packText(now?.pack), disclaimer()].filter(Boolean).join('. ')}</small>
        </p>
        {children}
      </div>
    </div>
  );
}
