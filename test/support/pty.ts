import { spawn } from 'node:child_process';
import { once } from 'node:events';

export interface Pty {
  write(text: string): void;
  /** Removes the link and hangs up, like an adapter that is pulled out. */
  close(): Promise<void>;
}

// Node cannot make a pseudo-terminal. As on a real wire, bytes that nobody reads are lost instead of blocking.
const RELAY = `
import os, pty, select, sys, tty
link = sys.argv[1]
master, slave = pty.openpty()
tty.setraw(slave)
os.set_blocking(master, False)
os.symlink(os.ttyname(slave), link)
try:
    print("ready", flush=True)
    while data := os.read(0, 4096):
        while data and select.select([], [master], [], 0.5)[1]:
            try:
                data = data[os.write(master, data):]
            except BlockingIOError:
                pass
finally:
    os.unlink(link)
`;

/** A real pseudo-terminal, with a symbolic link to it at `linkPath`. */
export async function openPty(linkPath: string): Promise<Pty> {
  const relay = spawn('python3', ['-c', RELAY, linkPath], { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = new Promise<void>((resolve) => relay.once('close', () => resolve()));
  await new Promise<void>((resolve, reject) => {
    once(relay.stdout, 'data').then(() => resolve(), reject);
    relay.once('error', reject);
    void exited.then(() => reject(new Error(`python3 could not make a pseudo-terminal at ${linkPath}`)));
  });
  return {
    write(text: string): void {
      if (relay.stdin.writable) relay.stdin.write(text, 'latin1');
    },
    close(): Promise<void> {
      relay.stdin.end();
      return exited;
    },
  };
}
