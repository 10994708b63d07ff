import type { ComponentChildren, VNode } from 'preact';
import { useEffect } from 'preact/hooks';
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
  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent): unknown => key === 'Escape' && onClose();
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [onClose]);
  // The clearance is at the top of the page, and the sheet leaves that in sight.
  useEffect(() => document.querySelector('main')?.scrollTo(0, 0), []);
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
