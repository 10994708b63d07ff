import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../../core/base/input-error.ts';
import { createFramer, MAX_LINE } from '../nmea/framer.ts';

const CHUNK = 64 * 1024;
const SNIFF = 256;
const QUESTION_MARK = 0x3f;
/** Stands for a line that is too long to keep, so that it is counted. */
const OVERLONG = '?'.repeat(MAX_LINE + 1);

export interface LogFile {
  path: string;
  /** As found at the start: a log that is still being written is read this far. */
  size: number;
  encoding: 'bytes' | 'utf-16le' | 'utf-16be';
  /** The length of the byte order mark. */
  skip: number;
}

function unreadable(path: string, error: unknown): InputError {
  const { code, message } = error as NodeJS.ErrnoException;
  const reasons: Record<string, string> = { ENOENT: 'there is no such file', EACCES: 'permission denied' };
  return new InputError(`Cannot read the log ${path}: ${reasons[code ?? ''] ?? message}.`);
}

function withPath<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** Windows PowerShell redirects output as UTF-16; some tools leave out the mark. */
function sniff(head: Buffer): Pick<LogFile, 'encoding' | 'skip'> {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return { encoding: 'bytes', skip: 3 };
  if (head[0] === 0xff && head[1] === 0xfe) return { encoding: 'utf-16le', skip: 2 };
  if (head[0] === 0xfe && head[1] === 0xff) return { encoding: 'utf-16be', skip: 2 };
  const zerosAt = (parity: number): boolean =>
    head.length > 1 && head.every((byte, i) => (byte === 0) === (i % 2 === parity));
  if (zerosAt(1)) return { encoding: 'utf-16le', skip: 0 };
  return { encoding: zerosAt(0) ? 'utf-16be' : 'bytes', skip: 0 };
}

export function inspectLog(path: string): LogFile {
  const stats = withPath(path, () => statSync(path));
  if (stats.isDirectory()) throw new InputError(`The log ${path} is a folder. Name the files in it.`);
  if (!stats.isFile()) throw new InputError(`The log ${path} is a device or a pipe. Save it to a file first.`);
  const head = withPath(path, () => {
    const file = openSync(path, 'r');
    try {
      const buffer = Buffer.alloc(SNIFF);
      return buffer.subarray(0, readSync(file, buffer, 0, SNIFF, 0));
    } finally {
      closeSync(file);
    }
  });
  if (head[0] === 0x1f && head[1] === 0x8b) throw new InputError(`The log ${path} is compressed. Unpack it first.`);
  return { path, size: stats.size, ...sniff(head) };
}

/** NMEA is ASCII, so a character's low byte is all of it. */
function narrow(bytes: Buffer, low: 0 | 1): Uint8Array {
  const narrowed = new Uint8Array(bytes.length >> 1);
  for (let i = 0; i < narrowed.length; i++) {
    narrowed[i] = bytes[2 * i + 1 - low] === 0 ? (bytes[2 * i + low] ?? 0) : QUESTION_MARK;
  }
  return narrowed;
}

/** The file's lines from an even byte on, a chunk's worth at a time. */
export function* lineBatches(log: LogFile, onBytes?: (count: number) => void, from = 0): Generator<string[], void> {
  const file = withPath(log.path, () => openSync(log.path, 'r'));
  try {
    const buffer = Buffer.allocUnsafe(CHUNK);
    let lines: string[] = [];
    const framer = createFramer(
      (line) => lines.push(line),
      (_bytes, goesOn) => goesOn || lines.push(OVERLONG),
    );
    for (let position = from; position < log.size; ) {
      const count = withPath(log.path, () => readSync(file, buffer, 0, Math.min(CHUNK, log.size - position), position));
      if (count === 0) break;
      const bytes = buffer.subarray(position === 0 ? log.skip : 0, count);
      framer.push(log.encoding === 'bytes' ? bytes : narrow(bytes, log.encoding === 'utf-16le' ? 0 : 1));
      position += count;
      onBytes?.(count);
      yield lines;
      lines = [];
    }
    framer.flush();
    yield lines;
  } finally {
    closeSync(file);
  }
}
