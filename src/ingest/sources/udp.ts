import { createSocket, type Socket } from 'node:dgram';
import { networkInterfaces } from 'node:os';
import type { Connection, ConnectionEvents, Transport } from './connection.ts';
import { createDatagramReader } from './datagrams.ts';

function explain(port: number, error: NodeJS.ErrnoException): string {
  switch (error.code) {
    case 'EADDRINUSE':
      return `UDP ${port}: port busy. Close the other program that listens on it, or use another port.`;
    case 'EACCES':
      return `UDP ${port}: permission denied. Use a port above 1023.`;
    case 'EADDRNOTAVAIL':
    case 'ENODEV':
      return `UDP ${port}: no such network. Check the cable, and that "interface" is an address of this computer.`;
    case 'EINVAL':
      return `UDP ${port}: not a usable address. Check "group" and "interface".`;
    default:
      return `UDP ${port}: ${error.message}`;
  }
}

function subnetBroadcast(address: string): string | undefined {
  const own = Object.values(networkInterfaces())
    .flat()
    .find((entry) => entry?.family === 'IPv4' && entry.address === address);
  const mask = own?.netmask.split('.').map(Number);
  const broadcast = mask && address.split('.').map((octet, i) => Number(octet) | (255 - (mask[i] ?? 255)));
  return broadcast?.join('.');
}

/**
 * Outside Windows a socket hears only what is sent to the address it is bound to. That keeps other groups on the
 * same port out, and means that one interface takes a second socket for its broadcasts.
 */
function bindAddresses(group: string | undefined, local: string | undefined): (string | undefined)[] {
  if (process.platform === 'win32') return [group ? undefined : local];
  if (group) return [group.includes(':') ? undefined : group];
  const broadcast = local && subnetBroadcast(local);
  return broadcast && broadcast !== local ? [local, broadcast] : [local];
}

export function udpTransport(port: number, group: string | undefined, local: string | undefined): Transport {
  function connect(events: ConnectionEvents): Connection {
    const read = createDatagramReader(events.line, events.noise);
    const fail = (error: unknown): void => events.failed(explain(port, error as NodeJS.ErrnoException));
    const addresses = bindAddresses(group, local);
    let unbound = addresses.length;

    function join(socket: Socket): boolean {
      try {
        if (group) socket.addMembership(group, local);
        return true;
      } catch (error) {
        fail(error);
        return false;
      }
    }

    const sockets = addresses.map((address) => {
      // Every listener gets a copy of a multicast. Sharing a unicast port would steal another program's datagrams.
      const socket = createSocket({ type: (group ?? local)?.includes(':') ? 'udp6' : 'udp4', reuseAddr: !!group });
      socket.on('error', fail);
      socket.on('message', (datagram, from) => {
        events.heard();
        read(`${from.address}:${from.port}`, datagram, performance.now());
      });
      socket.bind({ port, address }, () => {
        unbound -= 1;
        if (join(socket) && unbound === 0) events.opened();
      });
      return socket;
    });

    return {
      // A membership is lost when its network adapter is unplugged, and nothing says so.
      refresh(): void {
        for (const socket of sockets) {
          try {
            if (group) socket.dropMembership(group, local);
          } catch {
            // It has lapsed already.
          }
          join(socket);
        }
      },
      async close(): Promise<void> {
        await Promise.all(sockets.map((socket) => new Promise<void>((resolve) => socket.close(resolve))));
      },
    };
  }
  return { connect, silenceAdvice: `Check that the device sends to UDP port ${port}, and the firewall.` };
}
