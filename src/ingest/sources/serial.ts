import { readdirSync } from 'node:fs';
import type { SerialPort } from 'serialport';
import type { Connection, ConnectionEvents, Transport } from './connection.ts';
import { readLines } from './stream.ts';

/** serialport gives no error codes, only the system's words. Windows says "Access denied" of a port in use. */
export function explainSerial(path: string, message: string): string {
  if (/no such (file|device)|file not found/i.test(message)) {
    return `${path}: no such device. Check that the adapter is plugged in, and its name.`;
  }
  if (/permission denied/i.test(message)) {
    return `${path}: permission denied. Add this user to the dialout group and log in again.`;
  }
  if (/busy|cannot lock|access denied/i.test(message)) {
    return `${path}: port busy. Close the other program that uses it, such as gpsd or a chart plotter.`;
  }
  if (/inappropriate ioctl|is a directory/i.test(message)) return `${path}: not a serial port. Check the name.`;
  return `${path}: ${message}`;
}

export function serialTransport(path: string, baud: number): Transport {
  async function open(events: ConnectionEvents): Promise<SerialPort> {
    // Loaded here so that a network-only installation runs without the native module.
    const serialport = await import('serialport');
    const port = new serialport.SerialPort({ path, baudRate: baud, autoOpen: false });
    port.on('error', (error) => events.failed(explainSerial(path, error.message)));
    port.on('close', () => events.failed(`${path}: the device has gone. Check the adapter and its cable.`));
    await new Promise<void>((resolve, reject) => port.open((error) => (error ? reject(error) : resolve())));
    readLines(port, events);
    return port;
  }

  function connect(events: ConnectionEvents): Connection {
    const opening = open(events);
    opening.then(events.opened, (error: Error) => events.failed(explainSerial(path, error.message)));
    return {
      async close(): Promise<void> {
        const port = await opening.catch(() => null);
        if (port?.isOpen) await new Promise<void>((resolve) => port.close(() => resolve()));
      },
    };
  }
  return { connect, silenceAdvice: `Check that the instrument on ${path} is on, and its wiring.` };
}

function entriesOf(folder: string, pattern: RegExp): string[] {
  try {
    return readdirSync(folder).flatMap((name) => (pattern.test(name) ? [`${folder}/${name}`] : []));
  } catch {
    return [];
  }
}

/** The serial ports of this computer. On Linux the library needs udevadm, and leaves out the names that stay the same. */
export async function serialPorts(): Promise<string[]> {
  if (process.platform === 'linux')
    return [...entriesOf('/dev/serial/by-id', /./), ...entriesOf('/dev', /^(tty(USB|ACM|AMA|S)|serial)\d+$/)];
  const { SerialPort } = await import('serialport');
  return (await SerialPort.list()).map(({ path }) => path);
}
