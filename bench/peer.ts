import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const VERSION = process.env.KEELWATCH_PEER_VERSION ?? '2.23.0';
/** Recent releases need Node 22. */
const NODE = process.env.KEELWATCH_PEER_NODE ?? process.execPath;
const HOME = process.env.KEELWATCH_PEER ?? join(tmpdir(), `keelwatch-peer-${VERSION}`);
const BIN = join(HOME, 'node_modules/signalk-server/bin/signalk-server');

/** signalk-server is kept outside the project's dependencies. */
export function installPeer(): void {
  if (existsSync(BIN)) return;
  mkdirSync(HOME, { recursive: true });
  execFileSync(
    'npm',
    ['install', '--prefix', HOME, '--ignore-scripts', '--no-audit', '--no-fund', `signalk-server@${VERSION}`],
    { stdio: ['ignore', 'ignore', 'inherit'] },
  );
}

export function provider(id: string, type: string, subOptions: object): object {
  return {
    id,
    enabled: true,
    pipeElements: [{ type: 'providers/simple', options: { logging: false, type, subOptions } }],
  };
}

/** On loopback only, with everything off that would listen on another port or reach for a network. */
export function startPeer(folder: string, port: number, pipedProviders: object[], settings: object = {}): ChildProcess {
  const home = mkdtempSync(join(folder, 'peer-'));
  const interfaces = { appstore: false, 'nmea-tcp': false, tcp: false, mfd_webapp: false };
  writeFileSync(
    join(home, 'settings.json'),
    JSON.stringify({ port: { port, host: '127.0.0.1' }, mdns: false, interfaces, pipedProviders, ...settings }),
  );
  const env: NodeJS.ProcessEnv = {
    ...process.env,
    SIGNALK_DISABLE_SERVER_UPDATES: 'true',
    SIGNALK_NODE_CONFIG_DIR: home,
  };
  delete env.PORT;
  return spawn(NODE, [BIN, '-c', home], { env, stdio: 'ignore' });
}
