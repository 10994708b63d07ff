import { chmodSync, readdirSync, rmSync } from 'node:fs';
import * as esbuild from 'esbuild';
import * as vite from 'vite';

rmSync('dist', { recursive: true, force: true });

const threads = readdirSync('src/server').filter((name) => name.endsWith('-thread.ts'));

await esbuild.build({
  entryPoints: ['src/cli/main.ts', ...threads.map((name) => `src/server/${name}`)],
  entryNames: '[name]',
  outdir: 'dist/cli',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
});
chmodSync('dist/cli/main.js', 0o755);

await vite.build({
  root: 'src/ui',
  base: './',
  configFile: false,
  logLevel: 'warn',
  build: { outDir: '../../dist/ui', emptyOutDir: true },
});
