import { z } from 'zod';
import { type SetUp, setUpSchema } from '../../core/monitor/api.ts';
import type { World } from '../../core/monitor/world.ts';
import type { Setup } from '../../core/setup/setup.ts';
import { type SourceConfig, sourceSchema } from '../../core/setup/sources.ts';
import { type ShoreConfig, shoreSchema } from '../../ingest/config/unit-schema.ts';
import { findBaud } from '../../ingest/sources/find-baud.ts';
import { serialPorts } from '../../ingest/sources/serial.ts';
import type { Feed } from '../feeds.ts';
import { changeSettings, settingsBeside } from '../settings.ts';
import type { Unit } from '../unit.ts';
import { Refused } from './refused.ts';
import { type Route, route } from './route.ts';

/** Sets a running unit up from its Sensors page: its sources, and its port. */

export interface SettingUp {
  database: string;
  feed: NonNullable<Feed['live']>;
  isEnrolled(): boolean;
  link(shore: ShoreConfig): void;
}

const MOST_SOURCES = 32;

const withSetup = (world: World, changed: Partial<Setup>): World => ({
  ...world,
  setup: { ...world.setup, ...changed },
});

export function setUpRoutes(unit: Unit, { database, feed, isEnrolled, link }: SettingUp): Route[] {
  const adding = new Set<string>();
  const state = async (): Promise<SetUp> => ({
    serialPorts: await serialPorts(),
    added: settingsBeside(database).sources.map(({ name }) => name),
  });

  async function add(given: SourceConfig, findsBaud: boolean): Promise<void> {
    const { name } = given;
    const source = findsBaud && given.serial ? { ...given, baud: await findBaud(given.serial) } : given;
    changeSettings(database, (settings) => ({ ...settings, sources: [...settings.sources, source] }));
    await unit.changeWorld((world) => withSetup(world, { sources: [...world.setup.sources, name] }), {
      kind: 'set-up',
      change: 'added',
      name,
    });
    unit.sources.add(name);
    feed.add(source);
  }

  return [
    route({
      method: 'GET',
      path: '/set-up',
      summary: 'The serial ports, and the sources that were added here',
      response: setUpSchema,
      handle: state,
    }),
    route({
      method: 'POST',
      path: '/sources',
      summary: 'Add a source. A serial port without `baud` is tried at each usual rate',
      body: sourceSchema,
      response: setUpSchema,
      refusals: { 409: 'The name is taken, or there are too many sources' },
      async handle({ body, request }) {
        if (adding.has(body.name) || unit.status().sources.some(({ name }) => name === body.name))
          throw new Refused(409, 'There is a source of that name already.');
        if (unit.monitor.world.setup.sources.length + adding.size >= MOST_SOURCES)
          throw new Refused(409, 'There are too many sources: remove one, and restart.');
        adding.add(body.name);
        await add(body, !Object.hasOwn(request.body as object, 'baud')).finally(() => adding.delete(body.name));
        return state();
      },
    }),
    route({
      method: 'POST',
      path: '/sources/remove',
      summary: 'Remove a source that was added here',
      body: z.strictObject({ name: z.string() }),
      response: setUpSchema,
      refusals: { 404: 'No such source was added here' },
      async handle({ body: { name } }) {
        if (adding.has(name) || !settingsBeside(database).sources.some((source) => source.name === name))
          throw new Refused(404, 'No such source was added here.');
        changeSettings(database, (settings) => ({
          ...settings,
          sources: settings.sources.filter((source) => source.name !== name),
        }));
        await feed.remove(unit.sources.remove(name));
        unit.input({ kind: 'set-up', change: 'removed', name });
        return state();
      },
    }),
    route({
      method: 'PUT',
      path: '/shore',
      summary: 'Enrol with a port, or give a new token',
      body: shoreSchema,
      response: setUpSchema,
      refusals: { 409: "The config names a port, or the unit has another port's data" },
      async handle({ body: shore }) {
        if (isEnrolled() && !settingsBeside(database).shore)
          throw new Refused(409, 'The config names a port: change it there.');
        if (unit.monitor.world.setup.port?.pack && settingsBeside(database).shore?.portKey !== shore.portKey)
          throw new Refused(409, 'This unit works from the data of another port. Give it a new log for this one.');
        changeSettings(database, (settings) => ({ ...settings, shore }));
        const port = (world: World): Setup['port'] => world.setup.port ?? { pack: null, reportsWaves: false };
        await unit.changeWorld((world) => withSetup(world, { port: port(world) }), {
          kind: 'set-up',
          change: 'enrolled',
          name: shore.url,
        });
        link(shore);
        return state();
      },
    }),
  ];
}
