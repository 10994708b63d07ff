import { z } from 'zod';
import { channelSchema } from '../../core/setup/channel.ts';
import { complain } from '../../core/setup/fields.ts';
import { conditionsSchema, rulesSchema } from '../../core/setup/rules.ts';
import { shipSchema } from '../../core/setup/ship.ts';
import { sourcesSchema } from '../../core/setup/sources.ts';
import { tideSchema } from './tide.ts';

export const configSchema = z
  .strictObject({
    ship: shipSchema.optional(),
    channel: channelSchema.optional(),
    tide: tideSchema.optional(),
    conditions: conditionsSchema.prefault({}),
    rules: rulesSchema.prefault({}),
    sources: sourcesSchema.default([]),
  })
  .check((context) => {
    const { ship, channel, tide, conditions, rules } = context.value;
    const formulas = [rules.squatFormula, ...(channel?.reaches ?? []).map((reach) => reach.squatFormula)];
    if (formulas.includes('table') && ship && !ship.squatTable) {
      complain(context, ['ship', 'squatTable'], 'is missing: the table formula needs it');
    }
    if (formulas.includes('fitted') && rules.fittedCoefficient === undefined) {
      complain(context, ['rules', 'fittedCoefficient'], 'is missing: the fitted formula needs it');
    }
    if (channel && !tide)
      complain(context, 'tide', 'is missing: a channel needs it; write constant: 0 where there is none');
    const outer = channel?.reaches.find((reach) => reach.exposure === 'outer' && reach.waveHeight === undefined);
    if (outer && conditions.waveHeight === undefined) {
      complain(context, ['conditions', 'waveHeight'], `is missing: the outer reach "${outer.name}" needs it`);
    }
  });
