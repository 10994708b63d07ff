import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import * as esbuild from 'esbuild';

// npm run trials -- [--from SEED] [--count N] [--seeds A,B] [--commit COMMIT] [--json]
const { values } = parseArgs({
  options: {
    from: { type: 'string', default: '300000' },
    count: { type: 'string', default: '2000' },
    seeds: { type: 'string' },
    commit: { type: 'string' },
    json: { type: 'boolean' },
  },
});
const seeds =
  values.seeds?.split(',').map(Number) ??
  Array.from({ length: Number(values.count) }, (_, index) => Number(values.from) + index);
if (seeds.length === 0 || !seeds.every(Number.isSafeInteger)) {
  console.error('--from, --count and --seeds take whole numbers.');
  process.exit(2);
}

// Under node_modules, an earlier commit's sources find today's libraries.
mkdirSync('node_modules/.cache', { recursive: true });
const folder = resolve(mkdtempSync('node_modules/.cache/trials-'));
const earlierSources: esbuild.Plugin = {
  name: 'earlier-sources',
  setup(build) {
    const archive = execFileSync('git', ['archive', values.commit ?? '', 'src', 'package.json'], {
      maxBuffer: 2 ** 28,
    });
    execFileSync('tar', ['-x', '-C', folder], { input: archive });
    build.onResolve({ filter: /^\.\.\/\.\.\/src\// }, ({ path }) =>
      path.includes('/seabed/') ? undefined : { path: join(folder, path.slice('../../'.length)) },
    );
  },
};

try {
  const outfile = join(folder, 'run.mjs');
  await esbuild.build({
    entryPoints: ['test/trials/run.ts'],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    plugins: values.commit ? [earlierSources] : [],
  });
  const { main } = await import(pathToFileURL(outfile).href);
  process.exitCode = (await main({ seeds, earlier: Boolean(values.commit), json: values.json })) ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
