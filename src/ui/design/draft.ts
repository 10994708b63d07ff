import { signal } from '@preact/signals';
import { parse } from 'yaml';
import example from '../../../config/studies/nc-example.yaml?raw';

export type Path = readonly (string | number)[];

const STORED = 'keelwatch.study';

/** The study as it is typed, unchecked. It outlasts a visit to another page, and a reload. */
export const draft = signal<unknown>(parse(example));

try {
  draft.value = JSON.parse(sessionStorage.getItem(STORED) ?? 'null') ?? draft.value;
  draft.subscribe((study) => sessionStorage.setItem(STORED, JSON.stringify(study ?? null)));
} catch {
  // Storage is switched off.
}

const isGroup = (value: unknown): value is Record<string | number, unknown> =>
  typeof value === 'object' && value !== null;

export function valueAt(path: Path): unknown {
  return path.reduce((parent, key) => (isGroup(parent) ? parent[key] : undefined), draft.value);
}

/** A group that is left with nothing in it goes too. */
function changed(parent: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const inner = changed(isGroup(parent) ? parent[key] : undefined, rest, value);
  if (Array.isArray(parent)) return parent.with(Number(key), inner ?? {});
  const entries = Object.entries({ ...(isGroup(parent) ? parent : {}), [key]: inner }).filter(
    ([, each]) => each !== undefined,
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function setAt(path: Path, value: unknown): void {
  draft.value = changed(draft.value, path, value === '' ? undefined : value) ?? {};
}
