import type { IncomingMessage } from 'node:http';

/** Whether a browser sent this from another site's page. Programs send no Origin. */
export function isCrossOrigin({ headers }: IncomingMessage): boolean {
  return headers.origin !== undefined && URL.parse(headers.origin)?.host !== headers.host;
}
