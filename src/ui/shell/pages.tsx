import type { FunctionComponent, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { session } from '../connection.ts';
import { ConningPage } from '../conning/page.tsx';
import { t } from '../prefs.ts';
import { route } from '../route.ts';

interface Page {
  path: string;
  name(): string;
  /** It needs a running monitor, so it is not offered ashore. */
  aboard: boolean;
  load(): Promise<{ default: FunctionComponent }>;
}

const PAGES: Page[] = [
  { path: '', name: () => t('Conning', 'Pilotaje'), aboard: true, load: async () => ({ default: ConningPage }) },
  { path: 'chart', name: () => t('Chart', 'Carta'), aboard: true, load: () => import('../chart/page.tsx') },
  { path: 'ship', name: () => t('Ship', 'Buque'), aboard: true, load: () => import('../ship/page.tsx') },
  { path: 'sensors', name: () => t('Sensors', 'Sensores'), aboard: true, load: () => import('../sensors/page.tsx') },
  { path: 'plan', name: () => t('Plan', 'Plan'), aboard: true, load: () => import('../plan/page.tsx') },
  { path: 'transits', name: () => t('Transits', 'Tránsitos'), aboard: false, load: () => import('../review/page.tsx') },
  { path: 'port', name: () => t('Port', 'Puerto'), aboard: false, load: () => import('../review/overview.tsx') },
  {
    path: 'validation',
    name: () => t('Validation', 'Validación'),
    aboard: false,
    load: () => import('../review/validation.tsx'),
  },
  { path: 'design', name: () => t('Design', 'Diseño'), aboard: false, load: () => import('../design/page.tsx') },
];

export function pages(): Page[] {
  return PAGES.filter(({ aboard }) => !aboard || session.value?.monitoring !== false);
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
