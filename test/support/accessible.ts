import axe from 'axe-core';
import { expect } from 'vitest';

/** The page must be opened with `bypassCSP`. */
export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  for (const theme of ['day', 'dusk', 'night']) {
    await page.evaluate(`document.documentElement.dataset.theme = '${theme}'`);
    const { violations } = await page.evaluate('axe.run()');
    const grave = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(
      grave.map(({ id, nodes }) => `${id} ${nodes[0].html}`),
      `${page.url()} ${theme}`,
    ).toEqual([]);
  }
}

export async function sheetsOf(page) {
  return (await page.pdf({ format: 'A4' })).toString('latin1').match(/\/Type \/Page\b/g).length;
}
