/** Far above the standard's 82: real lines carry tag blocks, long decimals, or several sentences. */
export const MAX_LINE = 4096;

export interface Framer {
  push(chunk: Uint8Array): void;
  /** Ends the line in hand, as at the end of a file. */
  flush(): void;
  /** The start of a line that still waits for its end. */
  pending(): string;
}

/** Cuts bytes into non-empty lines. The lines, and the sum of the noise, do not depend on how the bytes arrive. */
export function createFramer(
  onLine: (line: string) => void,
  onNoise: (bytes: number, goesOn: boolean) => void,
): Framer {
  let held = '';
  let overlong = false;

  function add(text: string): void {
    if (!overlong && held.length + text.length <= MAX_LINE) {
      held += text;
      return;
    }
    // The rest of the line goes too: its tail could pass for a sentence.
    const dropped = held.length + text.length;
    held = '';
    if (dropped > 0) onNoise(dropped, overlong);
    overlong = true;
  }

  function flush(): void {
    const line = held;
    held = '';
    overlong = false;
    if (line !== '') onLine(line);
  }

  function push(chunk: Uint8Array): void {
    const text = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength).toString('latin1');
    let from = 0;
    let cr = text.indexOf('\r');
    let lf = text.indexOf('\n');
    while (cr >= 0 || lf >= 0) {
      const end = cr < 0 || (lf >= 0 && lf < cr) ? lf : cr;
      add(text.slice(from, end));
      flush();
      from = end + 1;
      if (end === cr) cr = text.indexOf('\r', from);
      else lf = text.indexOf('\n', from);
    }
    add(text.slice(from));
  }

  return { push, flush, pending: (): string => held };
}
