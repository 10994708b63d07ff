import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../core/base/input-error.ts';
import { withChecksum } from '../checksum.ts';
import { serialTransport } from './serial.ts';

/** The usual ones first. Most instruments send once a second, so each is heard for a little longer. */
const RATES = [38_400, 4800, 9600, 19_200, 115_200, 57_600];
const LISTEN_FOR = 2200;

function isSentence(text: string): boolean {
  const [, body, sum] = /[$!]([A-Z][A-Z\d]{3,6},[ -)+-~]*)(\*[\dA-F]{2})?$/i.exec(text) ?? [];
  return body !== undefined && (sum === undefined || withChecksum(body).endsWith(sum.toUpperCase()));
}

async function hearsAt(path: string, baud: number): Promise<boolean> {
  let [heard, failed]: [(found: boolean) => void, (error: Error) => void] = [() => {}, () => {}];
  const answer = new Promise<boolean>((resolve, reject) => {
    [heard, failed] = [resolve, reject];
  });
  const connection = serialTransport(path, baud).connect({
    opened: () => void sleep(LISTEN_FOR, false).then(heard),
    heard: () => {},
    line: (text) => isSentence(text) && heard(true),
    noise: () => {},
    failed: (problem) => failed(new InputError(problem)),
  });
  try {
    return await answer;
  } finally {
    await connection.close();
  }
}

/** Listens at each rate in turn, until it hears a sound sentence. */
export async function findBaud(path: string): Promise<number> {
  for (const baud of RATES) if (await hearsAt(path, baud)) return baud;
  throw new InputError(
    `${path}: no NMEA sentence was heard at any baud rate. Check that the instrument is on, or swap wires A and B.`,
  );
}
