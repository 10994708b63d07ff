import type { FunctionComponent, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Session } from '../../core/monitor/api.ts';
import { session } from '../connection.ts';
import { ConningPage } from '../conning/page.tsx';
import { t } from '../prefs.ts';
import { route } from '../route.ts';

export type Group = 'bridge' | 'port';

interface Page {
  path: string;
  name(): string;
  group: Group;
  /** Whether this service has it. By default a unit has every page, and the shore those of the port. */
  isOffered?(service: Session): boolean;
  load(): Promise<{ default: FunctionComponent }>;
}

const PAGES: Page[] = [
  { path: '', name: () => t('Conning', 'Pilotaje'), group: 'bridge', load: async () => ({ default: ConningPage }) },
  { path: 'chart', name: () => t('Chart', 'Carta'), group: 'bridge', load: () => import('../chart/page.tsx') },
  { path: 'plan', name: () => t('Plan', 'Plan'), group: 'bridge', load: () => import('../plan/page.tsx') },
  { path: 'ship', name: () => t('Ship', 'Buque'), group: 'bridge', load: () => import('../ship/page.tsx') },
  { path: 'sensors', name: () => t('Sensors', 'Sensores'), group: 'bridge', load: () => import('../sensors/page.tsx') },
  { path: 'transits', name: () => t('Transits', 'Tránsitos'), group: 'port', load: () => import('../review/page.tsx') },
  {
    path: 'fleet',
    name: () => t('Fleet', 'Flota'),
    group: 'port',
    isOffered: ({ fleet }) => fleet,
    load: () => import('../fleet/page.tsx'),
  },
  { path: 'port', name: () => t('Port', 'Puerto'), group: 'port', load: () => import('../review/overview.tsx') },
  {
    path: 'validation',
    name: () => t('Validation', 'Validación'),
    group: 'port',
    load: () => import('../review/validation.tsx'),
  },
  { path: 'design', name: () => t('Design', 'Diseño'), group: 'port', load: () => import('../design/page.tsx') },
  {
    path: 'units',
    name: () => t('Units', 'Unidades'),
    group: 'port',
    isOffered: ({ monitoring }) => !monitoring,
    load: () => import('../fleet/units.tsx'),
  },
];

export function pages(): Page[] {
  const service = session.value;
  return PAGES.filter(
    ({ group, isOffered }) => service && (isOffered?.(service) ?? (service.monitoring || group === 'port')),
  );
}

export function currentPage(): Page | undefined {
  return pages().find(({ path }) => path === route.value[0]) ?? pages()[0];
}

export function CurrentPage(): VNode | null {
  const page = currentPage();
  const [loaded, setLoaded] = useState<{ page: Page; View: FunctionComponent | null } | null>(null);
  useEffect(() => {
    page?.load().then(
      (module) => setLoaded({ page, View: module.default }),
      () => setLoaded({ page, View: null }),
    );
  }, [page]);
  if (!loaded || loaded.page !== page) return null;
  return loaded.View ? (
    <loaded.View />
  ) : (
    <p class="page problem">
      {t('This page could not be loaded. Reload it.', 'No se pudo cargar la página. Recárguela.')}
    </p>
  );
}
