import { z } from 'zod';
import { channelSchema } from '../../core/setup/channel.ts';
import { conditionsSchema, rulesSchema } from '../../core/setup/rules.ts';
import { shipSchema } from '../../core/setup/ship.ts';
import { sourcesSchema } from '../../core/setup/sources.ts';
import { lineFileSchema, surveyFileSchema } from './channel.ts';
import { tideSchema } from './tide-schema.ts';
import { outputsSchema, serverSchema, storageSchema } from './unit-schema.ts';

export const SECTIONS = {
  ship: shipSchema,
  channel: channelSchema,
  tide: tideSchema,
  conditions: conditionsSchema,
  rules: rulesSchema,
  sources: sourcesSchema,
  server: serverSchema,
  outputs: outputsSchema,
  storage: storageSchema,
};

/** The config as editors see it. */
export function configJsonSchema(): unknown {
  const files: Record<string, z.ZodType> = { line: lineFileSchema, surveyedDepths: surveyFileSchema };
  return z.toJSONSchema(z.strictObject(SECTIONS).partial().meta({ title: 'Keelwatch configuration' }), {
    io: 'input',
    target: 'draft-7',
    override({ jsonSchema: { properties } }) {
      for (const [key, schema] of Object.entries(files)) {
        if (typeof properties?.[key] !== 'object') continue;
        const { $schema, ...file } = z.toJSONSchema(schema, { io: 'input' });
        properties[key] = { anyOf: [properties[key], { type: 'string' }, file] };
      }
    },
  });
}
