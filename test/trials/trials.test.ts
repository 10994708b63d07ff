import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';

it('holds every property over two dozen passages, four of each kind', { timeout: 600_000 }, async () => {
  const flags = ['--import', '@oxc-node/core/register', 'scripts/trials.ts', '--from', '0', '--count', '24', '--json'];
  const { stdout } = await promisify(execFile)(process.execPath, flags).catch((failed) => failed);
  const { failures, sailed, surveyed, groundings } = JSON.parse(stdout);
  expect(failures).toEqual([]);
  expect(sailed).toBeGreaterThan(20);
  expect(surveyed).toBeGreaterThan(1);
  expect(groundings).toBeGreaterThan(0);
});

it('has a truth of its own: one file alone touches the product', () => {
  const importing = readdirSync('test/trials').filter((name) =>
    /from '[./]*(src|support)\//.test(readFileSync(`test/trials/${name}`, 'utf8')),
  );
  expect(importing).toEqual(['product.ts']);
});
