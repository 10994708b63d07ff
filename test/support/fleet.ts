import { writeFileSync } from 'node:fs';
import { stringify } from 'yaml';
import { rmc } from './bridge.ts';
import { freePort, json, service } from './cli.ts';
import { configFile, reach, scratch } from './setups.ts';
import { runningUnit } from './unit.ts';

/** Deep water for 3 km, and then a bar. */
export const portWith = (bar: number, more = {}) => ({
  channel: {
    name: 'Test',
    reaches: [reach(0, 3000, { name: 'Roads', depth: 21 }), reach(3000, 9000, { name: 'Bar', depth: bar })],
  },
  tide: { constant: 1 },
  conditions: { currentKn: 0 },
  ...more,
});

/** A port's service on a fixed port, so that it can be started again. */
export async function shoreWith(config: object) {
  const [db, port, file] = [scratch('shore.db'), await freePort(), configFile(config)];
  const shore = {
    db,
    port,
    file,
    url: `http://127.0.0.1:${port}`,
    rewrite: (changed: object) => writeFileSync(file, stringify(changed)),
    start: async () =>
      Object.assign(shore, await service('review', '--db', shore.db, '--config', file, '--port', `${port}`)),
    async enrol(name: string, url = shore.url) {
      const { token, portKey } = await json('units', 'add', name, '--db', shore.db);
      return { url, token, portKey };
    },
  };
  return shore.start();
}

/** A unit that knows only its port, on a ship that runs north at 6 kn from 2 km. */
export function unitOf(shore: object, more = {}, under = {}) {
  const began = Date.now();
  return runningUnit({ shore, ...more }, () => [rmc(Date.now(), 2000 + (Date.now() - began) * 0.003087, 6)], under);
}
