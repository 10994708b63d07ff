import { createSocket, type Socket as UdpSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import type { SourceConfig } from '../../../src/core/setup/sources.ts';
import {
  DEFAULT_TIMING,
  type LinkState,
  openSource,
  retryDelay,
  type Timing,
} from '../../../src/ingest/sources/open-source.ts';
import { explainSerial } from '../../../src/ingest/sources/serial.ts';
import { sentence } from '../../support/nmea.ts';
import { openPty, type Pty } from '../../support/pty.ts';

const LOOPBACK = '127.0.0.1';
const DEPTH = sentence('SDDPT,5.0,0');
const HEADING = sentence('HEHDT,90.0,T');

interface Watched {
  lines: string[];
  links: LinkState[];
  reaches(state: LinkState['state'], problem?: RegExp): Promise<void>;
  close(): Promise<void>;
}

function watch(config: Partial<SourceConfig>, timing: Partial<Timing> = {}): Watched {
  const lines: string[] = [];
  const links: LinkState[] = [];
  const { close } = openSource(
    { name: 'test', baud: 38400, ...config },
    { line: (text) => lines.push(text), noise: () => undefined, link: (link) => links.push(link) },
    { firstRetry: 10, longestRetry: 40, ...timing },
  );
  onTestFinished(close);
  let seen = 0;
  async function reaches(state: LinkState['state'], problem?: RegExp): Promise<void> {
    const find = (): number =>
      links.findIndex(
        (link, i) =>
          i >= seen && link.state === state && (problem ? problem.test(link.problem ?? '') : link.problem === null),
      );
    await expect.poll(find).toBeGreaterThanOrEqual(0);
    seen = find() + 1;
  }
  return { lines, links, reaches, close };
}

async function serve(onClient: (socket: Socket) => void, port = 0): Promise<{ server: Server; port: number }> {
  const server = createServer((socket) => onClient(socket.on('error', () => undefined).resume()));
  await once(server.listen(port, LOOPBACK), 'listening');
  onTestFinished(() => void server.close());
  return { server, port: (server.address() as AddressInfo).port };
}

async function udpSocket(): Promise<UdpSocket> {
  const socket = createSocket('udp4').unref();
  await once(socket.bind(0, LOOPBACK), 'listening');
  socket.setBroadcast(true);
  socket.setMulticastInterface(LOOPBACK);
  socket.setMulticastTTL(0);
  return socket;
}

async function freeUdpPort(): Promise<number> {
  const socket = await udpSocket();
  const { port } = socket.address();
  await once(socket.close(), 'close');
  return port;
}

async function sender(port: number, address = LOOPBACK): Promise<(text: string) => Promise<unknown>> {
  const socket = await udpSocket();
  onTestFinished(() => void socket.close());
  return (text) => new Promise((resolve) => socket.send(text, port, address, resolve));
}

it('backs off from a quarter of a second to five', () => {
  expect([0, 1, 2, 5, 5000].map((failures) => retryDelay(failures, DEFAULT_TIMING))).toEqual([
    250, 500, 1000, 5000, 5000,
  ]);
});

it('does nothing once closed', async () => {
  const source = watch({ udp: await freeUdpPort(), interface: LOOPBACK });
  await source.close();
  await new Promise(setImmediate);
  expect(source.links).toEqual([]);
});

describe('TCP', () => {
  it('says once that it is refused, and connects when the server comes', async () => {
    const { server, port } = await serve(() => undefined);
    await once(server.close(), 'close');
    const source = watch({ tcp: `${LOOPBACK}:${port}` });
    await source.reaches('down', /connection refused/);
    await serve((socket) => socket.write(`${DEPTH}\r\n`), port);
    await expect.poll(() => source.lines).toEqual([DEPTH]);
    expect(source.links.map(({ state }) => state)).toEqual(['connecting', 'down', 'open']);
  });

  it('drops half a line on reconnecting', async () => {
    let clients = 0;
    const { port } = await serve((socket) =>
      clients++ === 0 ? socket.end(`${HEADING}\n$SDDPT,4`) : socket.write(`${DEPTH}\n`),
    );
    const source = watch({ tcp: `[::ffff:${LOOPBACK}]:${port}` });
    await expect.poll(() => source.lines).toEqual([HEADING, DEPTH]);
  });

  it('reopens a silent peer, never with two connections', async () => {
    const clients: Socket[] = [];
    const others: number[] = [];
    const { port } = await serve((socket) => {
      others.push(clients.filter((client) => !client.readableEnded).length);
      clients.push(socket);
    });
    await watch({ tcp: `${LOOPBACK}:${port}` }, { silence: 100 }).reaches('down', /silent for 0.1 s/);
    await expect.poll(() => others.slice(0, 3)).toEqual([0, 0, 0]);
  });

  it('lets the event loop turn between the chunks of a flood', async () => {
    const count = 200_000;
    const { port } = await serve((socket) => socket.write(`${DEPTH}\r\n`.repeat(count)));
    const source = watch({ tcp: `${LOOPBACK}:${port}` });
    let most = 0;
    for (let before = 0; before < count; before = source.lines.length) {
      await new Promise(setImmediate);
      most = Math.max(most, source.lines.length - before);
    }
    expect(most * (DEPTH.length + 2)).toBeLessThan(4 * 65536);
  });
});

describe('UDP', () => {
  it('reads several sentences in a datagram, and one split while another sender talks', async () => {
    const udp = await freeUdpPort();
    const source = watch({ udp, interface: LOOPBACK });
    await source.reaches('open');
    const [first, second] = [await sender(udp), await sender(udp)];
    await first(DEPTH.slice(0, 8));
    await second(`${HEADING}\r\n${HEADING}`);
    await first(`${DEPTH.slice(8)}\r\n`);
    await expect.poll(() => source.lines).toEqual([HEADING, HEADING, DEPTH]);
  });

  it.runIf(process.platform === 'linux')('hears the broadcasts on its interface', async () => {
    const udp = await freeUdpPort();
    const source = watch({ udp, interface: LOOPBACK });
    await source.reaches('open');
    await (await sender(udp, '127.255.255.255'))(DEPTH);
    await expect.poll(() => source.lines).toEqual([DEPTH]);
  });

  it('hears its own multicast group only, also after a silence', async () => {
    const udp = await freeUdpPort();
    const source = watch({ udp, group: '239.192.0.4', interface: LOOPBACK }, { silence: 100 });
    const other = watch({ udp, group: '239.192.0.3', interface: LOOPBACK });
    await other.reaches('open');
    await source.reaches('open', /silent/);
    await (await sender(udp, '239.192.0.3'))(HEADING);
    await (await sender(udp, '239.192.0.4'))(`UdPbC\0${DEPTH}\r\n`);
    await source.reaches('open');
    await expect.poll(() => [source.lines, other.lines]).toEqual([[`UdPbC\0${DEPTH}`], [HEADING]]);
  });

  it('waits for a busy port', async () => {
    const holder = await udpSocket();
    const source = watch({ udp: holder.address().port, interface: LOOPBACK });
    await source.reaches('down', /port busy/);
    holder.close();
    await source.reaches('open');
  });
});

describe('serial', () => {
  function device(): string {
    const folder = mkdtempSync(join(tmpdir(), 'keelwatch-serial-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    return join(folder, 'tty');
  }

  async function plugIn(path: string): Promise<Pty> {
    const pty = await openPty(path);
    onTestFinished(pty.close);
    return pty;
  }

  it('follows a port that appears, vanishes and returns', async () => {
    const serial = device();
    const source = watch({ serial });
    await source.reaches('down', /no such device/);
    const first = await plugIn(serial);
    await source.reaches('open');
    first.write(`${HEADING}\r\n$SDDPT,4`);
    await expect.poll(() => source.lines).toEqual([HEADING]);
    await first.close();
    await source.reaches('down', /no such device/);
    const second = await plugIn(serial);
    await source.reaches('open');
    second.write(`${DEPTH}\r\n`);
    await expect.poll(() => source.lines).toEqual([HEADING, DEPTH]);
  });

  it('reopens a port that stays open and dead', async () => {
    const serial = device();
    await plugIn(serial);
    const source = watch({ serial }, { silence: 150 });
    await source.reaches('down', /silent/);
    await source.reaches('open');
  });

  it('waits for a port that another program holds', async () => {
    const serial = device();
    await plugIn(serial);
    const holder = watch({ serial });
    await holder.reaches('open');
    const source = watch({ serial });
    await source.reaches('down', /port busy/);
    await holder.close();
    await source.reaches('open');
  });

  it('names the dialout group', () => {
    expect(explainSerial('/dev/ttyS0', 'Error: Permission denied, cannot open /dev/ttyS0')).toMatch(
      /permission denied.*dialout/,
    );
  });
});
