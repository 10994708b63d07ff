import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import * as esbuild from 'esbuild';
import * as vite from 'vite';

rmSync('dist', { recursive: true, force: true });

const threads = readdirSync('src/server').filter((name) => name.endsWith('-thread.ts'));
const packageIn = (folder: string): Record<'name' | 'version' | 'license', string> & { dependencies: object } =>
  JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
const { dependencies } = packageIn('.');

// Libraries are bundled, because reading their thousand files one by one takes most of a start. Those that are native
// or that look for their own files stay outside, as the package's `dependencies`.
const service = ['src/cli/main.ts', ...threads.map((name) => `src/server/${name}`)].map((entry) =>
  esbuild.build({
    entryPoints: [entry],
    entryNames: '[name]',
    outdir: 'dist/cli',
    bundle: true,
    splitting: true,
    external: [...Object.keys(dependencies), 'bufferutil', 'utf-8-validate'],
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    minifyWhitespace: true,
    lineLimit: 200,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    metafile: true,
  }),
);

const pages = await vite.build({
  root: 'src/ui',
  base: './',
  configFile: false,
  logLevel: 'warn',
  build: { outDir: '../../dist/ui', emptyOutDir: true },
});

const sources = [
  ...(await Promise.all(service)).flatMap(({ metafile }) => Object.keys(metafile.inputs)),
  ...[pages]
    .flat()
    .flatMap((built) => ('output' in built ? built.output : []))
    .flatMap((file) => ('moduleIds' in file ? file.moduleIds : [])),
];
const folders = new Set(
  sources.flatMap(
    (path) => /node_modules\/(?:.*node_modules\/)?(?:@[^/]+\/)?[^/]+/.exec(path.replaceAll('\\', '/')) ?? [],
  ),
);
const notices = [...folders].sort().map((folder) => {
  const { name, version, license } = packageIn(folder);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8'));
  return [`== ${name} ${version} (${license}) ==`, ...texts].join('\n\n');
});
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join('\n\n'));
chmodSync('dist/cli/main.js', 0o755);
