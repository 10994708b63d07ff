import { type Browser, type BrowserContextOptions, chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { findBrowser } from '../../scripts/browser.ts';

let launched: Promise<Browser> | undefined;

export async function closeBrowser() {
  const closing = launched;
  launched = undefined;
  await (await closing)?.close();
}

/** A page on a screen of its own. A script error on it fails the test. */
export async function openPage(url: string, options: BrowserContextOptions = {}) {
  launched ??= chromium.launch({ executablePath: findBrowser(), args: ['--disable-quic'] });
  const context = await (await launched).newContext({ viewport: { width: 1024, height: 768 }, ...options });
  const page = await context.newPage();
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  page.setDefaultTimeout(45_000);
  onTestFinished(async () => {
    await context.close();
    if (errors[0]) throw errors[0];
  });
  await page.goto(url);
  return Object.assign(page, { text: (id: string) => page.getByTestId(id).first().innerText() });
}
