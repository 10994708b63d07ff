import type { FunctionComponent, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ChartProps } from '../chart/chart.tsx';
import { t } from '../prefs.ts';

/** The chart, whose library is fetched only once the figures around it are on the screen. */
export function ChartPane(props: ChartProps): VNode {
  const [loaded, setLoaded] = useState<{ View: FunctionComponent<ChartProps> | null } | null>(null);
  useEffect(() => {
    import('../chart/chart.tsx').then(
      (module) => setLoaded({ View: module.default }),
      () => setLoaded({ View: null }),
    );
  }, []);
  if (loaded?.View) return <loaded.View {...props} />;
  return <p class="empty">{loaded ? t('The chart could not be loaded.', 'No se pudo cargar la carta.') : '…'}</p>;
}
