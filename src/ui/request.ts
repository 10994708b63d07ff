import { useEffect, useState } from 'preact/hooks';
import type { Refusal } from '../core/monitor/api.ts';
import { t } from './prefs.ts';

export type Answer<T> = { value: T; refusal: null } | { value: null; refusal: Refusal };

export function apiPath(path: string, query: Record<string, string | number | string[] | undefined> = {}): string {
  const given = Object.entries(query).flatMap(([key, value]) =>
    [value ?? []].flat().flatMap((each) => (each === '' ? [] : [[key, `${each}`]])),
  );
  return `api/v1/${path}${given.length > 0 ? `?${new URLSearchParams(given)}` : ''}`;
}

/** Never throws. A body that is a file is sent as it is. */
export async function request<T>(url: string, method = 'GET', body?: unknown): Promise<Answer<T>> {
  try {
    const file = body instanceof Blob;
    const response = await fetch(url, {
      method,
      ...(body !== undefined && {
        headers: { 'content-type': file ? 'application/octet-stream' : 'application/json' },
        body: file ? body : JSON.stringify(body),
      }),
    });
    if (response.status === 403 && method !== 'GET')
      return { value: null, refusal: { error: t('This screen may only view.', 'Esta pantalla es solo de consulta.') } };
    const data: unknown = await response.json();
    return response.ok ? { value: data as T, refusal: null } : { value: null, refusal: data as Refusal };
  } catch {
    return { value: null, refusal: { error: t('No contact with Keelwatch.', 'Sin contacto con Keelwatch.') } };
  }
}

export interface Loaded<T> {
  value: T | null;
  refusal: Refusal | null;
  /** The value belongs to an earlier address. */
  waiting: boolean;
}

/** What the server has at an address. It is asked again when the address or `version` changes. */
export function useApi<T>(url: string | null, version: unknown = null): Loaded<T> {
  const [loaded, setLoaded] = useState<(Answer<T> & { url: string }) | null>(null);
  useEffect(() => {
    let wanted = true;
    if (url !== null) void request<T>(url).then((answer) => wanted && setLoaded({ ...answer, url }));
    return () => {
      wanted = false;
    };
  }, [url, version]);
  if (url === null || !loaded) return { value: null, refusal: null, waiting: url !== null };
  return { value: loaded.value, refusal: loaded.refusal, waiting: loaded.url !== url };
}
