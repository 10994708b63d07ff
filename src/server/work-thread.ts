import { chartOf } from '../core/monitor/chart/chart.ts';
import { adoptPlan } from '../core/plan/adopt.ts';
import { chartPlan } from '../core/plan/areas/charted-plan.ts';
import { planAsGeoJson } from '../core/plan/areas/geojson.ts';
import { planAsS129 } from '../core/plan/areas/s129.ts';
import { planPassage } from '../core/plan/plan.ts';
import { type Observed, planningFor } from '../core/plan/planning.ts';
import { PLAN_FILES, type PlanFormat, type PlanRequest } from '../core/plan/request.ts';
import type { ExportFormat } from '../core/review/export-formats.ts';
import type { Listing, Selection, ValidationRequest } from '../core/review/schemas.ts';
import type { Setup } from '../core/setup/setup.ts';
import { validateTable } from '../ingest/measurement-file.ts';
import { pastTransits } from '../ingest/simulator/demo.ts';
import { textOf } from '../ingest/text-file.ts';
import { importBundle, readBundle } from '../store/bundle.ts';
import { type Db, withDatabase } from '../store/database.ts';
import { writeTransit } from '../store/exports/export.ts';
import { portOverview, validateTransits } from '../store/statistics.ts';
import { listTransits, namesIn, portShoaling, reviewOf, samplesOf } from '../store/transits.ts';
import {
  type ChartSetup,
  gzippedTile,
  liveSheeting,
  portSheeting,
  type TileAddress,
  transitSheeting,
} from './chart-work.ts';
import { profilesOf } from './review/profiles.ts';
import { recordLines } from './review/record.ts';
import { verifyTransit } from './review/verify.ts';
import { serveJobs, yieldToMainThread } from './threads.ts';

yieldToMainThread();

/** Answers go as JSON text, so that the main thread neither copies nor writes out a large structure. */
function read(path: string, query: (db: Db) => unknown): string {
  return JSON.stringify(withDatabase(path, 'existing', (db) => db.transaction(query)(db)));
}

/** Everything slow that a page can ask for, kept away from the alarms and from the recording. */
const jobs = {
  plan: (setup: Setup, observed: Observed, request: PlanRequest): string =>
    JSON.stringify(planPassage(planningFor(setup, observed), request)),
  adopt: (setup: Setup, observed: Observed, request: PlanRequest): ReturnType<typeof adoptPlan> =>
    adoptPlan(planningFor(setup, observed), request),
  planFile(setup: Setup, observed: Observed, request: PlanRequest, format: PlanFormat, simulated: boolean): string {
    const charted = chartPlan(planningFor(setup, observed), request);
    const marked = { ...charted, simulated: simulated || charted.simulated };
    return format === 'geojson' ? planAsGeoJson(marked) : planAsS129(marked, PLAN_FILES.s129, Date.now());
  },
  tile: (setup: ChartSetup, time: number, address: TileAddress): Uint8Array =>
    gzippedTile(liveSheeting(setup, time), address),
  portChart: (path: string): string => read(path, (db) => chartOf(portSheeting(db))),
  portTile: (path: string, address: TileAddress): Uint8Array =>
    withDatabase(path, 'existing', (db) => gzippedTile(portSheeting(db), address)),
  transitChart: (path: string, id: number): string => read(path, (db) => chartOf(transitSheeting(db, id))),
  transitTile: (path: string, id: number, address: TileAddress): Uint8Array =>
    withDatabase(path, 'existing', (db) => gzippedTile(transitSheeting(db, id), address)),
  shoaling: (path: string, selection: Selection): string => read(path, (db) => portShoaling(db, selection)),
  list: (path: string, listing: Listing): string => read(path, (db) => listTransits(db, listing)),
  review: (path: string, id: number): string => read(path, (db) => reviewOf(db, id)),
  samples: (path: string, id: number, first: number, count: number): string =>
    read(path, (db) => samplesOf(db, id, first, count)),
  profiles: (path: string, id: number, first: number, count: number): string =>
    read(path, (db) => profilesOf(db, id, first, count)),
  names: (path: string): string => read(path, namesIn),
  validate: (path: string, request: ValidationRequest): string => read(path, (db) => validateTransits(db, request)),
  overview: (path: string, selection: Selection): string => read(path, (db) => portOverview(db, selection)),
  verify: (path: string, id: number): string => read(path, (db) => verifyTransit(db, id)),
  validateTable: (bytes: Uint8Array): string => JSON.stringify(validateTable(textOf(bytes, 'The file'), 'The file')),
  export: (path: string, id: number, format: ExportFormat, file: number): void =>
    withDatabase(path, 'existing', (db) => writeTransit(db, id, format, file)),
  import(path: string, bytes: Uint8Array): string {
    const bundle = readBundle(textOf(bytes, 'The file'), 'The file');
    return JSON.stringify(withDatabase(path, 'existing', (db) => importBundle(db, bundle, 'The file')));
  },
  simulatePast(path: string, setup: Setup): void {
    for (const { world, lines } of pastTransits(setup))
      withDatabase(path, 'existing', (db) => recordLines(db, world, lines));
  },
};

export type WorkJobs = typeof jobs;
serveJobs(jobs);
