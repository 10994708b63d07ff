import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findBrowser, findProgram } from './browser.ts';

// Fetches what the tests need and this computer lacks, and says so first.

const succeeds = (command: string, ...args: string[]): boolean =>
  spawnSync(command, args, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } }).status ===
  0;

/** Only where that needs no password. */
function installsPackages(...names: string[]): boolean {
  const isRoot = process.getuid?.() === 0;
  if (!findProgram('apt-get') || !(isRoot || spawnSync('sudo', ['-n', 'true']).status === 0)) return false;
  const apt = (...args: string[]): boolean =>
    isRoot ? succeeds('apt-get', ...args) : succeeds('sudo', '-n', 'apt-get', ...args);
  console.log(`Installing the packages ${names.join(', ')} for the tests.`);
  return apt('update', '-qq') && apt('install', '-y', '-qq', '--no-install-recommends', ...names);
}

function fetchBrowser(): void {
  // Ubuntu's package of that name is only a pointer to a snap.
  const isDebian = existsSync('/etc/debian_version') && !/^ID=ubuntu/m.test(readFileSync('/etc/os-release', 'utf8'));
  if (isDebian && installsPackages('chromium', 'fonts-dejavu-core')) return;
  console.log("No Chrome, Chromium or Edge was found. Downloading Playwright's Chromium, about 170 MB.");
  succeeds(process.execPath, 'node_modules/playwright-core/cli.js', 'install', '--no-shell', 'chromium');
}

/** Python makes a pseudo-terminal, the compiler a disk that fails, and OpenSSL a certificate. */
const missingTools = (): string[] => ['python3', 'gcc', 'openssl'].filter((name) => !findProgram(name, `${name}.exe`));

if (!findBrowser()) fetchBrowser();
if (missingTools().length > 0) installsPackages(...missingTools(), 'libc6-dev');
const missing = [
  ...(findBrowser() ? [] : ['Chrome, Chromium or Edge (or name one in CHROME_PATH)']),
  ...missingTools(),
];
if (missing.length > 0)
  console.warn(`Some tests will fail, for want of what could not be installed: ${missing.join(', ')}.`);
