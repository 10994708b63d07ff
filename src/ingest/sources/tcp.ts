import { Socket } from 'node:net';
import type { Connection, ConnectionEvents, Transport } from './connection.ts';
import { readLines } from './stream.ts';

const ADDRESS = /^(?:\[(.+)\]|([^:]+)):(\d{1,5})$/;

export function explainTcp(address: string, error: NodeJS.ErrnoException): string {
  switch (error.code) {
    case 'ECONNREFUSED':
      return `${address}: connection refused. Check the port number and that the device's NMEA server is on.`;
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `${address}: no such host. Check the name, or give the IP address.`;
    case 'EHOSTUNREACH':
    case 'ENETUNREACH':
    case 'ETIMEDOUT':
      return `${address}: unreachable. Check the cable or Wi-Fi, and the address.`;
    case 'ECONNRESET':
      return closedByPeer(address);
    default:
      return `${address}: ${error.message || error.code}`;
  }
}

function closedByPeer(address: string): string {
  return `${address}: the device closed the connection. Some allow only one client at a time.`;
}

export function tcpTransport(address: string): Transport {
  function connect(events: ConnectionEvents): Connection {
    const socket = new Socket();
    const closed = new Promise<void>((resolve) => socket.once('close', () => resolve()));
    socket.on('error', (error) => events.failed(explainTcp(address, error)));
    socket.on('close', () => events.failed(closedByPeer(address)));
    readLines(socket, events);
    const [, v6, host, port] = ADDRESS.exec(address) ?? [];
    if (Number(port) >= 1 && Number(port) <= 65535)
      socket.connect({ host: v6 ?? host, port: Number(port) }, events.opened);
    else socket.destroy(new Error('not an address. Write host:port.'));
    return {
      close(): Promise<void> {
        socket.destroy();
        return closed;
      },
    };
  }
  return { connect, silenceAdvice: `Check that ${address} is set to send NMEA 0183.` };
}
