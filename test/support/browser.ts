import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, type BrowserContextOptions, chromium } from 'playwright-core';
import { afterAll, onTestFinished } from 'vitest';

function findBrowser() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROME_PATH ?? onPath.find(existsSync);
  if (!found) throw new Error('The browser tests need Chromium or Chrome: put it on PATH, or name it in CHROME_PATH');
  return found;
}

let launched: Promise<Browser> | undefined;
afterAll(async () => (await launched)?.close());

/** A page on a screen of its own. A script error on it fails the test. */
export async function openPage(url: string, options: BrowserContextOptions = {}) {
  launched ??= chromium.launch({ executablePath: findBrowser(), args: ['--disable-quic'] });
  const context = await (await launched).newContext({ viewport: { width: 1024, height: 768 }, ...options });
  const page = await context.newPage();
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  page.setDefaultTimeout(20_000);
  onTestFinished(async () => {
    await context.close();
    if (errors[0]) throw errors[0];
  });
  await page.goto(url);
  return Object.assign(page, { text: (id: string) => page.getByTestId(id).first().innerText() });
}
