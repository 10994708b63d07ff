import { z } from 'zod';
import { rulesSchema } from '../../core/setup/rules.ts';
import { shipSchema } from '../../core/setup/ship.ts';
import { sourcesSchema } from '../../core/setup/sources.ts';
import { channelKeysSchema, lineFileSchema, surveyFileSchema } from './channel.ts';
import { conditionsKeysSchema } from './conditions.ts';
import { tideSchema } from './tide-schema.ts';
import { outputsSchema, portSchema, serverSchema, shoreSchema, storageSchema } from './unit-schema.ts';

export const SECTIONS = {
  ship: shipSchema,
  channel: channelKeysSchema,
  tide: tideSchema,
  conditions: conditionsKeysSchema,
  rules: rulesSchema,
  sources: sourcesSchema,
  server: serverSchema,
  outputs: outputsSchema,
  storage: storageSchema,
  shore: shoreSchema,
  port: portSchema,
};

/** The config as editors see it. */
export function configJsonSchema(): unknown {
  const files: Record<string, z.ZodType> = { line: lineFileSchema, surveyedDepths: surveyFileSchema };
  return z.toJSONSchema(z.strictObject(SECTIONS).partial().meta({ title: 'Keelwatch configuration' }), {
    io: 'input',
    target: 'draft-7',
    override({ jsonSchema }) {
      const { properties, required } = jsonSchema;
      // A seabed may give these, which one reach's schema cannot know.
      if (properties?.line) jsonSchema.required = required?.filter((key) => key !== 'depth' && key !== 'section');
      for (const [key, schema] of Object.entries(files)) {
        if (typeof properties?.[key] !== 'object') continue;
        const { $schema, ...file } = z.toJSONSchema(schema, { io: 'input' });
        properties[key] = { anyOf: [properties[key], { type: 'string' }, file] };
      }
    },
  });
}
