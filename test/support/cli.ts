import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { resolve } from 'node:path';
import { onTestFinished } from 'vitest';

const BIN = resolve('dist/cli/main.js');

/** Runs the built command to its end. */
export const keelwatch = (...args: string[]) => keelwatchIn('.', ...args);

export function keelwatchIn(cwd: string, ...args: string[]) {
  return new Promise<{ code: number; stdout: string; stderr: string }>((done) => {
    execFile(process.execPath, [BIN, ...args], { cwd, maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      done({ code: error ? Number(error.code) : 0, stdout, stderr }),
    );
  });
}

export async function json(...args: string[]) {
  const { code, stdout, stderr } = await keelwatch(...args, '--json');
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

export const jsonLines = (text: string) => text.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));

/** Starts the built service on a free port. It is killed when the test ends. */
export const service = (...args: string[]) => serviceUnder({}, ...args);

/** The same, with more in its environment or behind a wrapping command. */
export async function serviceUnder({ env = {}, wrapper = [] as string[], cwd = '.' }, ...args: string[]) {
  const port = args.includes('--port') ? [] : ['--port', '0'];
  const [command, ...rest] = [...wrapper, process.execPath, BIN, ...args, ...port];
  const child = spawn(command, rest, { cwd, stdio: ['ignore', 'ignore', 'pipe'], env: { ...process.env, ...env } });
  const exited = once(child, 'exit').then(([code]) => code);
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return exited;
  };
  onTestFinished(async () => {
    child.kill('SIGCONT');
    const patience = setTimeout(() => child.kill('SIGKILL'), 3000);
    await stop();
    clearTimeout(patience);
  });
  let log = '';
  const url = await new Promise<string>((found, failed) => {
    child.stderr.on('data', (chunk) => {
      log += chunk;
      const address = /is at (https?:\/\/\S+)/.exec(log)?.[1];
      if (address) found(address);
    });
    exited.then(() => failed(new Error(log)));
  });
  const send =
    (method: string) =>
    (path: string, body?: unknown, headers = {}) =>
      fetch(`${url}/api/v1/${path}`, {
        method,
        headers: body === undefined ? headers : { 'content-type': 'application/json', ...headers },
        body: JSON.stringify(body),
      });
  const get = async (path: string) => (await fetch(`${url}/api/v1/${path}`)).json();
  return { url, child, exited, stop, log: () => log, get, post: send('POST'), put: send('PUT') };
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((done) => server.close(done));
  return port;
}

/** Calls `action` again and again until the test ends. */
export function every(milliseconds: number, action: () => void) {
  const timer = setInterval(action, milliseconds);
  onTestFinished(() => clearInterval(timer));
}

/** A ship's instruments on a loopback TCP port, sending what `lines` gives four times a second. */
export async function instruments(lines: () => string[] = () => []) {
  const clients = new Set<Socket>();
  const server = createServer((socket) => {
    clients.add(socket);
    socket.on('close', () => clients.delete(socket)).on('error', () => socket.destroy());
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const write = (data: string | Uint8Array) => {
    for (const client of clients) client.write(data);
  };
  every(250, () =>
    write(
      lines()
        .map((line) => `${line}\r\n`)
        .join(''),
    ),
  );
  onTestFinished(() => {
    for (const client of clients) client.destroy();
    server.close();
  });
  return { source: { name: 'bridge', tcp: `127.0.0.1:${(server.address() as AddressInfo).port}` }, clients, write };
}
