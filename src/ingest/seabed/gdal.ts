import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';

/** GDAL, built for WebAssembly. It reads S-57, and its PROJ knows the coordinate systems. */

export interface Dataset {
  path: string;
}

interface Library {
  open(path: string): Promise<{ datasets: Dataset[] }>;
  close(dataset: Dataset): Promise<void>;
  getInfo(dataset: Dataset): Promise<{ layers?: { name: string }[]; projectionWkt?: string }>;
  ogr2ogr(dataset: Dataset, options: string[], name: string): Promise<unknown>;
}

export interface Feature {
  properties: Record<string, unknown>;
  geometry: { type: string; coordinates: unknown } | null;
}

export interface Gdal {
  /** A folder for its input, which is removed afterwards. */
  folder: string;
  /** What it has complained of. It often complains and carries on. */
  complaints: string[];
  open(path: string): Promise<Dataset>;
  info: Library['getInfo'];
  features(dataset: Dataset, options: string[]): Promise<Feature[]>;
}

/** It can be started only once, with one folder for its output. */
const folder = join(tmpdir(), `keelwatch-gdal-${randomUUID()}`);
const complaints: string[] = [];
let started: Promise<Library> | undefined;
let outputs = 0;

function start(): Promise<Library> {
  const load = createRequire(import.meta.url);
  const main = load.resolve('gdal3.js/dist/package/gdal3.node.js');
  return (load(main) as (options: object) => Promise<Library>)({
    // It puts "./" before this path.
    path: relative(process.cwd(), dirname(main)),
    dest: folder,
    env: { OGR_S57_OPTIONS: 'UPDATES=APPLY,SPLIT_MULTIPOINT=ON,RECODE_BY_DSSI=ON' },
    logHandler: () => {},
    errorHandler: (message: string) => complaints.push(message),
  });
}

/** Its promises are rejected with plain objects. */
function asError(thrown: unknown): never {
  const said = [thrown].flat().map((each) => (each as { message?: string } | null)?.message);
  throw new Error(said.find(Boolean) ?? complaints[0] ?? 'GDAL gives no reason');
}

export async function withGdal<T>(work: (gdal: Gdal) => Promise<T>): Promise<T> {
  mkdirSync(folder, { mode: 0o700 });
  const opened: Dataset[] = [];
  started ??= start();
  const library = await started;
  complaints.length = 0;
  try {
    return await work({
      folder,
      complaints,
      async open(path) {
        const [dataset] = (await library.open(path.replaceAll('\\', '/')).catch(asError)).datasets;
        opened.push(dataset ?? asError(null));
        return dataset as Dataset;
      },
      info: library.getInfo,
      async features(dataset, options) {
        const name = `output-${outputs++}`;
        await library.ogr2ogr(dataset, ['-f', 'GeoJSON', ...options], name).catch(asError);
        return (JSON.parse(readFileSync(join(folder, `${name}.geojson`), 'utf8')) as { features: Feature[] }).features;
      },
    });
  } finally {
    for (const dataset of opened) await library.close(dataset);
    rmSync(folder, { recursive: true, force: true });
  }
}
