import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { Role } from '../../core/monitor/api.ts';
import { UNIT_TOKEN } from '../../core/review/fleet/unit-token.ts';
import { isLoopback, type ServerConfig } from '../../ingest/config/unit-schema.ts';
import { createRateLimit } from './rate-limit.ts';
import { roleOf, type Tokens } from './tokens.ts';

export type Verdict = { role: Role } | { status: number; error: string };

/** Decides on every request and every socket. `token` is one that a socket has sent after its request. */
export type Gate = (request: IncomingMessage, kind: 'read' | 'write' | 'socket', token?: string) => Verdict;

export function needsTokens({ host, requireToken, names }: ServerConfig): boolean {
  return requireToken || !isLoopback(host) || names.length > 0;
}

/** Cookies do not keep ports apart, and two units may run on one computer. */
export function cookieName({ socket }: IncomingMessage): string {
  return `keelwatch-${socket.localPort}`;
}

export function tokenInAddress({ url = '' }: IncomingMessage): string | undefined {
  return /[?&]token=([\w-]*)/.exec(url)?.[1];
}

export function offeredToken(request: IncomingMessage): string | undefined {
  const { authorization, cookie = '' } = request.headers;
  return (
    tokenInAddress(request) ??
    authorization?.split(' ')[1] ??
    new RegExp(`(?:^|; *)${cookieName(request)}=([\\w-]+)`).exec(cookie)?.[1]
  );
}

export function createGate(config: ServerConfig, tokens: Tokens | null): Gate {
  const names = new Set(
    ['localhost', hostname(), `${hostname()}.local`, ...config.names].map((name) => name.toLowerCase()),
  );
  const requests = createRateLimit(100, 500);
  const writes = createRateLimit(10, 60);
  return (request, kind, token) => {
    const { headers, socket } = request;
    const from = socket.remoteAddress ?? '';
    const host = URL.parse(`http://${headers.host}`)?.hostname ?? '';
    // A page elsewhere can point its own name at this computer, but it cannot send our name as the Host.
    if (!names.has(host) && !isIP(host.replace(/^\[|\]$/g, '')))
      return { status: 403, error: 'This host name is not known here: add it to server.names.' };
    if (kind !== 'read' && headers.origin !== undefined && URL.parse(headers.origin)?.host !== headers.host) {
      return { status: 403, error: 'A request from another origin is refused.' };
    }
    const proxied = headers['x-forwarded-for'] !== undefined || headers.forwarded !== undefined;
    const local = isLoopback(from) && isLoopback(host) && !proxied && !config.requireToken;
    const tooMany = { status: 429, error: 'Too many requests: slow down.' };
    if (!local && !requests(from)) return tooMany;
    const offered = token ?? offeredToken(request);
    if (offered?.startsWith(UNIT_TOKEN)) return { status: 403, error: "A unit's token does not open this." };
    const role = (tokens && offered !== undefined ? roleOf(tokens, offered) : null) ?? (local ? 'operator' : null);
    if (!role) return { status: 401, error: 'A token is needed: open the link that `keelwatch access` shows.' };
    if (kind === 'write' && role === 'viewer') return { status: 403, error: 'This token may only view.' };
    return kind === 'write' && !writes(from) ? tooMany : { role };
  };
}
