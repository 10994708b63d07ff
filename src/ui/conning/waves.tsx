import type { VNode } from 'preact';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
import { t } from '../prefs.ts';

const LONGEST_ODDS = 1e6;

/** Odds are rounded to two digits, toward the greater chance. */
function oddsOf(chance: number): string {
  const odds = Math.min(LONGEST_ODDS, 1 / chance);
  const step = 10 ** Math.max(0, Math.floor(Math.log10(odds)) - 1);
  const shown = (Math.floor(odds / step) * step).toLocaleString(t('en', 'es'));
  return `${odds === LONGEST_ODDS ? '< ' : ''}1 ${t('in', 'entre')} ${shown}`;
}

function cornerOf({ motion }: Snapshot['sea']): string | undefined {
  const names = {
    bow: t('bow', 'proa'),
    stern: t('stern', 'popa'),
    'forward-port': t('port bilge, forward', 'pantoque de babor, a proa'),
    'forward-starboard': t('starboard bilge, forward', 'pantoque de estribor, a proa'),
    'aft-port': t('port bilge, aft', 'pantoque de babor, a popa'),
    'aft-starboard': t('starboard bilge, aft', 'pantoque de estribor, a popa'),
  };
  return motion && `${t('lowest', 'más baja')}: ${names[motion.point]}`;
}

function ageOf({ source, ageS }: Snapshot['sea']): string | undefined {
  const sources = {
    entered: t('entered', 'anotado'),
    station: t('buoy', 'boya'),
    file: t('file', 'archivo'),
    config: '',
  };
  return source && `${sources[source]}, ${Math.floor((ageS ?? 0) / 60)} min`;
}

/** The chance of touching and the corner of the keel that governs, or else that swell is not covered. */
export function WavesLine({ now: { sea, clearance } }: { now: Snapshot }): VNode | null {
  const chance = clearance.touchProbability ?? null;
  const parts = [
    chance !== null && `${t('Chance of touching in waves', 'Prob. de tocar en olas')} ${oddsOf(chance)}`,
    sea.waveHeight &&
      !sea.coversSwell &&
      t('No wave period: swell is not covered', 'Sin período: no cubre la mar de fondo'),
    cornerOf(sea),
    sea.waveHeight && ageOf(sea),
  ].filter(Boolean);
  return parts.length === 0 ? null : (
    <p class="waves" data-testid="waves">
      {parts.join(' · ')}
    </p>
  );
}
