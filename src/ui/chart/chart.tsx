import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Chart, ChartPoint, ChartView } from '../../core/monitor/chart/schema.ts';
import type { Point } from '../../core/setup/coordinates.ts';
import { connections, snapshot } from '../connection.ts';
import { headUp, t, theme } from '../prefs.ts';
import { apiPath, useApi } from '../request.ts';
import { Legend, TapCaption } from './captions.tsx';
import { type ChartMap, createChartMap, type Tap } from './map.ts';
import { PALETTES } from './palette.ts';
import { type PortOverlay, portSymbols } from './port-symbols.ts';
import { fixedSymbols, type Ship, shipSymbols, type TrackPoint, tapSymbol, trackSymbols } from './symbols.ts';
import './chart.css';

export interface ChartProps {
  /** A past transit, with where she is in it. Without one the chart is the live one. */
  past?: { id: number; ship: Ship; track: TrackPoint[]; follows: boolean } | undefined;
  /** The whole port, with its fleet or with the margin left in each reach. */
  port?: PortOverlay | undefined;
}

/** An overlay that is older than this beside the snapshot is not shown: old is never live. */
const LIVE_WITHIN = 4000;

/** Null while the unit is not heard. */
function useLiveView(wanted: boolean): ChartView | null {
  const now = snapshot.value;
  const { value } = useApi<ChartView>(wanted && now ? apiPath('chart/view') : null, now?.time.slice(0, 19));
  return value && now && Math.abs(Date.parse(now.time) - Date.parse(value.time)) <= LIVE_WITHIN ? value : null;
}

function Controls({
  map,
  following,
  onFollow,
}: {
  map: ChartMap | null;
  following: boolean | null;
  onFollow(): void;
}): VNode {
  const up = headUp.value === 'head';
  return (
    <div class="controls">
      <button type="button" aria-label={t('Zoom in', 'Acercar')} onClick={() => map?.zoom(1)}>
        +
      </button>
      <button type="button" aria-label={t('Zoom out', 'Alejar')} onClick={() => map?.zoom(-1)}>
        −
      </button>
      {following !== null && (
        <button
          type="button"
          data-testid="orientation"
          onClick={() => {
            headUp.value = up ? 'north' : 'head';
          }}
        >
          <small>{up ? t('Head up', 'Proa arriba') : t('North up', 'Norte arriba')}</small>
        </button>
      )}
      {following === false && (
        <button type="button" class="main" onClick={onFollow}>
          <small>{t('To ship', 'Al buque')}</small>
        </button>
      )}
    </div>
  );
}

function Drawn({
  chart,
  address,
  near,
  past,
  port,
  view,
}: ChartProps & { chart: Chart; address: string; near: Point; view: ChartView | null }): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<ChartMap | null>(null);
  const [tap, setTap] = useState<Tap | null>(null);
  const [following, setFollowing] = useState(true);
  const [palette, ship, follows] = [PALETTES[theme.value], past?.ship ?? view, past?.follows ?? !port];
  const at =
    tap && view && chart.length > 0
      ? apiPath('chart/point', { latitude: tap.position[0].toFixed(7), longitude: tap.position[1].toFixed(7) })
      : null;
  const point = useApi<ChartPoint>(at, view?.time);

  useEffect(() => {
    const setting = {
      address: chart.length > 0 ? address : null,
      near,
      onTap: setTap,
      onDrag: () => setFollowing(false),
    };
    const made = createChartMap({ target: box.current as HTMLElement, ...setting });
    if (!follows || !ship?.position)
      made.fit(
        past?.track.length ? past.track.map(({ position }) => position) : chart.reaches.flatMap(({ line }) => line),
      );
    setMap(made);
    return made.close;
  }, [chart]);
  useEffect(() => {
    const drawing = map && { palette, onMap: map.onMap };
    if (drawing) map.draw('fixed', [...fixedSymbols(chart, drawing), ...trackSymbols(past?.track ?? [], drawing)]);
  }, [map, palette]);
  useEffect(() => {
    if (!map) return;
    const drawing = { palette, onMap: map.onMap };
    map.seabed.show({ palette, needs: view?.needs ?? null, length: chart.length });
    map.draw('moving', [
      ...(ship ? shipSymbols(ship, drawing) : []),
      ...(port ? portSymbols(port, chart, drawing) : []),
      ...(tap ? [tapSymbol(tap.position, drawing)] : []),
    ]);
    map.turnTo(follows && headUp.value === 'head' ? (ship?.headingDeg ?? 0) : 0);
    if (follows && following && ship?.position) map.follow(ship.position, ship.headingDeg);
  }, [map, palette, ship, port, tap, following, headUp.value]);

  return (
    <div class="sea-chart" data-testid="chart">
      <div class="chart-box">
        <div class="chart-map" ref={box} role="img" aria-label={t('The chart', 'La carta')} />
        <Controls map={map} following={follows ? following : null} onFollow={() => setFollowing(true)} />
        {tap && <TapCaption tap={tap} point={point.waiting ? null : point.value} onClose={() => setTap(null)} />}
      </div>
      <Legend
        chart={chart}
        palette={palette}
        needs={past || port ? undefined : (view?.needs ?? null)}
        track={past !== undefined || port?.margins !== undefined}
      />
    </div>
  );
}

export default function SeaChart({ past, port }: ChartProps): VNode {
  const live = !past && !port;
  const address = apiPath(past ? `transits/${past.id}/chart` : port ? 'port/chart' : 'chart');
  const chart = useApi<Chart>(address, live ? `${connections.value} ${snapshot.value?.pack?.number}` : null).value;
  const view = useLiveView(live);
  const [near, setNear] = useState<Point | null>(null);
  // The first view decides whether the map opens on the ship or on the whole channel.
  const first = past?.track[0]?.position ?? view?.position;
  const ready = chart && (!live || view);
  const found = ready
    ? (first ?? chart.reaches[0]?.line[0] ?? port?.fleet?.find((each) => each.position)?.position)
    : null;
  if (found && !near) setNear(found);
  if (!chart || !near)
    return (
      <p class="empty">
        {ready ? (port ? t('No chart yet', 'Aún no hay carta') : t('No position', 'Sin posición')) : '…'}
      </p>
    );
  return <Drawn chart={chart} address={address} near={near} past={past} port={port} view={view} />;
}
