import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/**
 * A loopback proxy between a unit and its port. A test changes `link` as it goes: `up` and `down` may rewrite or swallow
 * what passes, and are given a way to cut the connection.
 */
export async function proxyTo(port: number) {
  const link = { up: (data) => data, down: (data) => data, answer: null, bytes: { up: 0, down: 0 } };
  const sockets = new Set();
  const server = createServer((unit) => {
    const shore = link.answer ? null : connect(port, '127.0.0.1');
    const cut = () => {
      unit.destroy();
      shore?.destroy();
    };
    for (const socket of shore ? [unit, shore] : [unit]) sockets.add(socket.on('error', cut).on('close', cut));
    const pass = (way, to) => (data) => {
      const passed = link[way](data, cut);
      link.bytes[way] += passed?.length ?? 0;
      if (passed) to.write(passed);
    };
    if (!shore) return unit.once('data', () => link.answer(unit));
    unit.on('data', pass('up', shore));
    return shore.on('data', pass('down', unit));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const cutAll = () => {
    for (const socket of sockets) socket.destroy();
    sockets.clear();
  };
  onTestFinished(() => {
    cutAll();
    server.close();
  });
  return Object.assign(link, { url: `http://127.0.0.1:${server.address().port}`, cutAll });
}
