import { signal } from '@preact/signals';

const read = (): string[] => location.hash.replace(/^#\/?/, '').split('/');

/** The parts of the address after `#/`. */
export const route = signal(read());

addEventListener('hashchange', () => {
  route.value = read();
  document.querySelector('main')?.scrollTo(0, 0);
});

export function go(path: string): void {
  location.hash = `#/${path}`;
}
