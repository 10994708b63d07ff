import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { findBrowser } from '../scripts/browser.ts';
import { answers, freePort, keelwatch, row, shown } from './tools.ts';

/** The demo's conning page in Chromium, for a real hour, or for `MINUTES`. */
export async function page(): Promise<void> {
  const url = `http://127.0.0.1:${await freePort()}`;
  const demo = keelwatch('demo', '--port', new URL(url).port);
  await answers(`${url}/healthz`);
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-background-networking'] });
  const tab = await browser.newPage({ viewport: { width: 1024, height: 768 } });
  let bytes = 0;
  tab.on('response', async (response) => {
    if (/socket\.io|\/api\//.test(response.url())) return;
    const body = await response.body();
    bytes += gzipSync(body).length;
  });
  await tab.goto(url);
  const devtools = await tab.context().newCDPSession(tab);
  const heaps: number[] = [];
  for (let sixth = 0; sixth < 6; sixth++) {
    await sleep(Number(process.env.MINUTES ?? 60) * 10_000);
    await devtools.send('HeapProfiler.collectGarbage');
    heaps.push((await devtools.send('Runtime.getHeapUsage')).usedSize / 1e6);
  }
  row('The conning page, kB gzipped', bytes / 1000);
  row('Its heap after each sixth of the time, MB', heaps.map(shown).join(', '));
  await browser.close();
  demo.kill();
}
