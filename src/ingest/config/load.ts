import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../core/base/input-error.ts';
import { keyName } from '../../core/setup/problems.ts';
import type { Setup } from '../../core/setup/setup.ts';
import type { SourceConfig } from '../../core/setup/sources.ts';
import { isFields } from '../tables/json-rows.ts';
import { loadChannel } from './channel.ts';
import { loadConditions } from './conditions.ts';
import { reconcileDatums } from './datums.ts';
import { type Loading, startLoading } from './loading.ts';
import { SECTIONS } from './schema.ts';
import { checkSeabedDatum } from './seabed.ts';
import { loadTide } from './tide.ts';
import type { OutputsConfig, PortConfig, ServerConfig, ShoreConfig, StorageConfig } from './unit-schema.ts';
import { readYaml } from './yaml-file.ts';

export interface Config extends Pick<Loading, 'facts' | 'warnings' | 'cautions'> {
  setup: Setup;
  sources: SourceConfig[];
  server: ServerConfig;
  outputs: OutputsConfig;
  storage: StorageConfig;
  shore: ShoreConfig | null;
  port: PortConfig;
  /** The keys of these that the file itself gives. A port's data fills in the rest. */
  own: { rules: Partial<Setup['rules']>; conditions: Partial<Setup['conditions']> };
}

export type Section = 'ship' | 'channel' | 'tide' | 'sources';

const outline = z.strictObject(Object.fromEntries(Object.keys(SECTIONS).map((name) => [name, z.unknown().optional()])));

function checkAcross(
  { ship, channel, conditions, rules }: { [K in 'ship' | 'channel' | 'conditions' | 'rules']: Setup[K] | null },
  { fail }: Loading,
): void {
  const formulas = [rules?.squatFormula, ...(channel?.reaches ?? []).map((reach) => reach.squatFormula)];
  if (formulas.includes('table') && ship && !ship.squatTable)
    fail(['ship', 'squatTable'], 'is missing: the table formula needs it');
  if (formulas.includes('fitted') && rules && rules.fittedCoefficient === undefined)
    fail(['rules', 'fittedCoefficient'], 'is missing: the fitted formula needs it');
  const outer = channel?.reaches.find((reach) => reach.exposure === 'outer' && reach.waveHeight === undefined);
  if (outer && conditions && conditions.waveHeight === undefined && !conditions.swell)
    fail(['conditions', 'waveHeight'], `is missing: the outer reach "${outer.name}" needs it`);
}

function keysGiven<T extends object>(section: T, given: unknown): Partial<T> {
  return Object.fromEntries(Object.entries(section).filter(([key]) => isFields(given) && key in given)) as Partial<T>;
}

/**
 * Reads a config with its files, and reports all their problems at once. `needs` are the optional sections that the
 * command cannot do without. Without a path every section is left out.
 */
export function loadConfig(path: string | undefined, needs: readonly Section[] = []): Config {
  const file = path === undefined ? { data: {}, place: keyName } : readYaml(path);
  const loading = startLoading(file, dirname(path ?? '.'));
  loading.check([], outline, file.data);
  const given = isFields(file.data) ? file.data : {};
  const ship = given.ship === undefined ? null : loading.check(['ship'], SECTIONS.ship, given.ship);
  const { channel = null, seabed } = (given.channel === undefined ? null : loadChannel(given.channel, loading)) ?? {};
  const tide = given.tide === undefined ? null : loadTide(given.tide, channel, loading);
  reconcileDatums(channel, loading);
  if (seabed) checkSeabedDatum(seabed.manifest, loading);
  const { conditions = null, seas } = loadConditions(given.conditions ?? {}, loading) ?? {};
  const rules = loading.check(['rules'], SECTIONS.rules, given.rules ?? {});
  const sources = loading.check(['sources'], SECTIONS.sources, given.sources ?? []);
  const server = loading.check(['server'], SECTIONS.server, given.server ?? {});
  const outputs = loading.check(['outputs'], SECTIONS.outputs, given.outputs ?? {});
  const storage = loading.check(['storage'], SECTIONS.storage, given.storage ?? {});
  const shore = given.shore === undefined ? null : loading.check(['shore'], SECTIONS.shore, given.shore);
  const port = loading.check(['port'], SECTIONS.port, given.port ?? {});
  if (server?.tls)
    server.tls = { cert: resolve(loading.folder, server.tls.cert), key: resolve(loading.folder, server.tls.key) };
  checkAcross({ ship, channel, conditions: seas ? null : conditions, rules }, loading);
  if (given.channel !== undefined && given.tide === undefined) {
    loading.fail(['tide'], 'is missing: a channel needs it; write constant: 0 where there is none');
  }
  for (const section of needs) {
    const missing = section === 'sources' ? sources?.length === 0 : given[section] === undefined;
    if (missing) loading.fail([section], 'is missing: this command needs it');
  }
  const { problems, facts, warnings, cautions } = loading;
  if (problems.length > 0 || !conditions || !rules || !sources || !server || !outputs || !storage || !port)
    throw new InputError(problems.join('\n'));
  const setup = {
    ship,
    channel,
    tide,
    conditions,
    ...(seas && { seas }),
    rules,
    sources: sources.map(({ name }) => name),
    ...(shore && { port: { pack: null, reportsWaves: false } }),
    ...(seabed && { seabedParts: seabed.parts }),
  };
  const own = { rules: keysGiven(rules, given.rules), conditions: keysGiven(conditions, given.conditions) };
  return { setup, sources, server, outputs, storage, shore, port, own, facts, warnings, cautions };
}
