import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { refusalInSpanish } from '../../../src/core/monitor/words/refusals.ts';

it('has Spanish for each plain refusal of the routes that the pages use', () => {
  const files = readdirSync('src/server/api').map((name) => `src/server/api/${name}`);
  const refusals = [...files, 'src/server/ashore/port-routes.ts', 'src/server/unit.ts'].flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/new Refused\(\s*\d+,\s*(['"])(.+?)\1/g)].map((found) => found[2]),
  );
  expect(refusals.length).toBeGreaterThan(8);
  expect(refusals.filter((text) => refusalInSpanish(text) === text)).toEqual([]);
});
