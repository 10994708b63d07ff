import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const BIN = resolve('dist/cli/main.js');
export const FOLDER = mkdtempSync(join(tmpdir(), 'keelwatch-bench-'));
const children = new Set();

process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(FOLDER, { recursive: true, force: true });
});
process.on('SIGINT', () => process.exit(130));

/** It is ended with the benchmark at the latest. */
export function owned(child) {
  children.add(child.once('exit', () => children.delete(child)));
  return child;
}

let files = 0;
export const scratch = (name) => join(FOLDER, `${files++}-${name}`);

export function fileWith(name, content) {
  const path = scratch(name);
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
export const median = (values) => quantile(values, 0.5);

export async function medianOf(rounds, measure) {
  const values = [];
  for (let round = 0; round < rounds; round++) values.push(await measure());
  return median(values);
}

/** `VmRSS` now, or `VmHWM` at its highest. Linux only. */
export function mebibytes(pid, field = 'VmRSS') {
  try {
    return Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
  } catch {
    return Number.NaN;
  }
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((done) => server.close(done));
  return port;
}

export async function answers(url) {
  for (let tries = 0; tries < 6000; tries++) {
    const response = await fetch(url).catch(() => null);
    if (response?.ok) return response.arrayBuffer();
    await sleep(10);
  }
  throw new Error(`${url} does not answer`);
}

export const keelwatch = (...args) => owned(spawn(process.execPath, [BIN, ...args], { stdio: 'ignore' }));

/** Runs a Node program to its end. Gives its seconds, its highest memory, and its memory as it went. */
export async function timed(...args) {
  const start = performance.now();
  const child = owned(spawn(process.execPath, args, { stdio: 'ignore' }));
  const samples = [];
  const sampler = setInterval(() => samples.push(mebibytes(child.pid)), 50);
  const [code] = await once(child, 'exit');
  clearInterval(sampler);
  if (code !== 0) throw new Error(`${args.join(' ')} ended with ${code}`);
  const memory = samples.filter(Number.isFinite);
  return { seconds: (performance.now() - start) / 1000, peak: Math.max(...memory), memory };
}

export const shown = (value) => Number(value.toPrecision(3)).toLocaleString('en');
export const row = (...cells) =>
  console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? shown(cell) : cell)).join(' | ')} |`);
