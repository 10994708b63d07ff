import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../src/core/base/maths.ts';

export const BIN = resolve('dist/cli/main.js');
export const FOLDER = mkdtempSync(join(tmpdir(), 'keelwatch-bench-'));
const children = new Set<ChildProcess>();

process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(FOLDER, { recursive: true, force: true });
});
process.on('SIGINT', () => process.exit(130));

/** It is ended with the benchmark at the latest. */
export function owned(child: ChildProcess): ChildProcess {
  children.add(child.once('exit', () => children.delete(child)));
  return child;
}

let files = 0;
export const scratch = (name: string): string => join(FOLDER, `${files++}-${name}`);

export function fileWith(name: string, content: string | object): string {
  const path = scratch(name);
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

export async function medianOf(rounds: number, measure: () => Promise<number>): Promise<number> {
  const values: number[] = [];
  for (let round = 0; round < rounds; round++) values.push(await measure());
  return median(values);
}

/** `VmRSS` now, or `VmHWM` at its highest. Linux only. */
export function mebibytes(pid: number | undefined, field = 'VmRSS'): number {
  try {
    return Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;
  } catch {
    return Number.NaN;
  }
}

export const portOf = (server: Server): number => (server.address() as AddressInfo).port;

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const port = portOf(server);
  await new Promise((done) => server.close(done));
  return port;
}

export async function answers(url: string): Promise<ArrayBuffer> {
  for (let tries = 0; tries < 6000; tries++) {
    const response = await fetch(url).catch(() => null);
    if (response?.ok) return response.arrayBuffer();
    await sleep(10);
  }
  throw new Error(`${url} does not answer`);
}

export const keelwatch = (...args: string[]): ChildProcess =>
  owned(spawn(process.execPath, [BIN, ...args], { stdio: 'ignore' }));

export interface Cost {
  seconds: number;
  peak: number;
  memory: number[];
}

/** Runs a Node program to its end. Gives its seconds, its highest memory, and its memory as it went. */
export async function timed(...args: string[]): Promise<Cost> {
  const start = performance.now();
  const child = owned(spawn(process.execPath, args, { stdio: 'ignore' }));
  const samples: number[] = [];
  const sampler = setInterval(() => samples.push(mebibytes(child.pid)), 50);
  const [code] = await once(child, 'exit');
  clearInterval(sampler);
  if (code !== 0) throw new Error(`${args.join(' ')} ended with ${code}`);
  const memory = samples.filter(Number.isFinite);
  return { seconds: (performance.now() - start) / 1000, peak: Math.max(...memory), memory };
}

export const shown = (value: number): string => Number(value.toPrecision(3)).toLocaleString('en');
export const row = (...cells: (string | number)[]): void =>
  console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? shown(cell) : cell)).join(' | ')} |`);

export const inWords = ({ seconds, peak }: Cost): string => `${shown(seconds)} s, ${shown(peak)} MiB`;

export async function millisecondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function fetched<T>(url: string, init?: RequestInit): Promise<T> {
  return (await fetch(url, init)).json() as Promise<T>;
}
