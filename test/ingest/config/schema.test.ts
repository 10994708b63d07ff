import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { configJsonSchema } from '../../../src/ingest/config/schema.ts';

it('ships the JSON Schema of the present config; `npm run schema` renews it', async () => {
  await expect(`${JSON.stringify(configJsonSchema())}\n`).toMatchFileSnapshot('../../../config/keelwatch.schema.json');
});

it('lets an editor pass the examples and catch a slip', () => {
  const valid = new Ajv({ strict: false, validateFormats: false }).compile(configJsonSchema());
  for (const name of readdirSync('config').filter((file) => file.endsWith('.yaml'))) {
    expect(valid(parse(readFileSync(`config/${name}`, 'utf8'))), name).toBe(true);
  }
  expect(valid({ rules: { method: 'guess' } })).toBe(false);
});
