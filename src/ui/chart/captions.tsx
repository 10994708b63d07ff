import type { VNode } from 'preact';
import type { Chart, ChartPoint, ChartView } from '../../core/monitor/chart/schema.ts';
import { pointInWords } from '../../core/setup/coordinates.ts';
import { depthOfCode, type Ground, groundOf, LAND_DEPTH } from '../../core/water/seabed/tile.ts';
import { format, t } from '../prefs.ts';
import { MARKS } from '../words.ts';
import type { Tap } from './map.ts';
import { type Colour, css, type Palette } from './palette.ts';
import { TIGHT_MARGIN } from './symbols.ts';

/** The words on the chart: its key, and what a tap has found. */

function drawnAt({ code }: Tap): Pick<ChartPoint, 'ground' | 'depth'> | null {
  if (code === undefined) return null;
  const ground = groundOf(code) === 'water' && depthOfCode(code) <= LAND_DEPTH ? 'land' : groundOf(code);
  return { ground, depth: ground === 'water' ? depthOfCode(code) : null };
}

/** `point` is what the running monitor says of the place. Without one there is only the depth that is drawn. */
export function TapCaption({ tap, point, onClose }: { tap: Tap; point: ChartPoint | null; onClose(): void }): VNode {
  const { length } = format();
  const found = point ?? drawnAt(tap);
  const grounds: Record<Ground, string> = {
    water: `${t('Depth', 'Sonda')} ${length(found?.depth, 'down')}`,
    land: t('Land', 'Tierra'),
    danger: t('Danger, depth unknown', 'Peligro, sonda desconocida'),
    unsurveyed: t('Unsurveyed: no-go', 'Sin sondar: no navegable'),
  };
  const { tide = null, clearance = null, required = null } = point ?? {};
  return (
    <button type="button" class="tapped" data-testid="tapped" onClick={onClose}>
      <b>{found ? grounds[found.ground] : '…'}</b>
      {tide !== null && `, ${t('tide', 'marea')} ${length(tide, 'down')}`}
      {required !== null && (
        <span>
          {(clearance ?? -1) < required && `${MARKS.warning} `}
          {t('Clearance', 'Resguardo')} <b>{length(clearance, 'down')}</b>, {t('required', 'exigido')}{' '}
          {length(required, 'up')}
        </span>
      )}
      <small>{[tap.name, pointInWords(tap.position)].filter(Boolean).join(', ')}</small>
    </button>
  );
}

function Key({ colour, look, children }: { colour: Colour; look: string; children: string }): VNode {
  return (
    <span>
      <i class={look} style={{ color: css(colour) }} /> {children}
    </span>
  );
}

interface LegendProps {
  chart: Chart;
  palette: Palette;
  /** Undefined on a past transit's chart. */
  needs: ChartView['needs'] | undefined;
  track: boolean;
}

export function Legend({ chart: { seabed, reaches }, palette, needs, track }: LegendProps): VNode {
  const { length, knots } = format();
  const dates = seabed?.sources.flatMap(({ date }) => date ?? []).sort();
  return (
    <p class="legend" data-testid="legend">
      {seabed?.simulated && <b>{t('SIMULATED seabed', 'Fondo SIMULADO')}</b>}
      {needs && (
        <Key colour={palette.noGo} look="hatch">
          {t('No-go', 'No navegable')}
        </Key>
      )}
      {needs && (
        <Key
          colour={palette.noGo}
          look="light-hatch"
        >{`${t('No-go at', 'No navegable a')} ${knots(needs.speedKn, 'up')}`}</Key>
      )}
      {needs && (
        <Key colour={palette.near} look="dots">{`${t('Within', 'A menos de')} ${length(needs.near, 'up')}`}</Key>
      )}
      {needs === null && reaches.length > 0 && (
        <b>{t('No-go areas are not known', 'Zonas no navegables desconocidas')}</b>
      )}
      {track && (
        <Key colour={palette.breach} look="thick">
          {t('Under margin', 'Bajo el margen')}
        </Key>
      )}
      {track && (
        <Key colour={palette.near} look="middling">{`${t('Within', 'A menos de')} ${length(TIGHT_MARGIN, 'up')}`}</Key>
      )}
      <span class="source">
        {seabed
          ? `${t('Seabed', 'Fondo')} ${seabed.hash.slice(0, 8)}${dates?.[0] ? `, ${dates[0]}` : ''}. ${t('Not an official chart.', 'No es una carta oficial.')}`
          : reaches.length > 0 &&
            t('No survey: depths as configured.', 'Sin levantamiento: sondas de la configuración.')}
      </span>
    </p>
  );
}
