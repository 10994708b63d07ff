// Installs the committed Keelwatch outside the checkout, from its tarball and from a git URL, and uses each as a user would.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const root = mkdtempSync(join(tmpdir(), 'keelwatch-install-'));
const run = (cwd: string, command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

async function checkDemo(bin: string, cwd: string): Promise<void> {
  const demo = spawn(bin, ['demo', '--port', '0'], { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
  try {
    let log = '';
    for await (const chunk of demo.stderr.iterator({ destroyOnReturn: false })) {
      log += chunk;
      if (log.includes('is at')) break;
    }
    const url = /http:\S+/.exec(log)?.[0] ?? assert.fail(log);
    const script = /src="\.(\S+\.js)"/.exec(await (await fetch(url)).text())?.[1];
    assert.match(await (await fetch(url + script)).text(), /Under the keel/);
    assert.equal((await (await fetch(`${url}/api/v1/snapshot`)).json()).mode, 'simulation');
    assert.ok(Array.isArray(await (await fetch(`${url}/api/v1/transits`)).json()));
  } finally {
    if (demo.kill()) await once(demo, 'exit');
  }
}

async function check(name: string, source: string): Promise<void> {
  const folder = join(root, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', source);
  const bin = join(folder, 'node_modules/.bin/keelwatch');
  await checkDemo(bin, folder);
  const seconds = [0, 1, 2].map((second) => `2026-03-15T12:00:0${second}Z`);
  writeFileSync(
    join(folder, 'ship.log'),
    seconds.map((time) => `${time} $VDVBW,6,0,A,,,V\n${time} $SDDPT,9,0\n`).join(''),
  );
  const replayed = run(
    folder,
    bin,
    'replay',
    'ship.log',
    '--config',
    'node_modules/keelwatch/config/sounder-only.yaml',
    '--db',
    't.db',
    '--json',
  );
  assert.equal(JSON.parse(replayed.trim().split('\n').at(-1) ?? '').speed.usedKn, 6);
  assert.match(run(folder, bin, 'transits', 'verify', '--db', 't.db'), /Transit 1: ok/);
  writeFileSync(
    join(folder, 'survey.asc'),
    'ncols 2\nnrows 2\nxllcorner 499990\nyllcorner -10\ncellsize 10\n12 12\n12 12\n',
  );
  const terms = ['--crs', 'EPSG:32631', '--unit', 'm', '--positive', 'down', '--zero-above-chart-datum', '0'];
  run(folder, bin, 'seabed', 'import', 'survey.asc', '--out', 'port.seabed', ...terms);
  assert.equal(JSON.parse(run(folder, bin, 'seabed', 'depth', 'port.seabed', '--at', '0,3', '--json'))[0].depth, 12);
  run(folder, bin, 'init');
  console.log(`${name}: demo, replay, verify, seabed import and init work`);
}

try {
  const tarball = run('.', 'npm', 'pack', '--silent', '--pack-destination', root).trim().split('\n').at(-1);
  await check('tarball', join(root, tarball ?? ''));
  await check('git', `git+${pathToFileURL(process.cwd())}`);
} finally {
  rmSync(root, { recursive: true, force: true });
}
