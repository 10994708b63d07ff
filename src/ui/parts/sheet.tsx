import type { ComponentChildren, VNode } from 'preact';
import { t } from '../prefs.ts';

/** A sheet over the page. It is not modal, so that the alerts stay in reach. */
export function Sheet({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose(): void;
  children: ComponentChildren;
}): VNode {
  return (
    <section class="sheet" aria-label={title}>
      <div class="row">
        <h2>{title}</h2>
        <button type="button" onClick={onClose}>
          {t('Close', 'Cerrar')}
        </button>
      </div>
      {children}
    </section>
  );
}
