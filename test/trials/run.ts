import { availableParallelism } from 'node:os';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { PROPERTIES, runTrial } from './trial.ts';

/** Runs many trials on every core, and sums them up. `scripts/trials.ts` bundles and starts it. */

function summaryOf(results) {
  const failed = (property: string) =>
    results.filter(({ failures }) => failures.some((each) => `${each.property}` === property));
  const hours = (some) => some.reduce((total, { seconds }) => total + seconds / 3600, 0);
  const quiet = results.filter(({ kind }) => kind === 'sound' || kind === 'planned');
  const falseAlerts = quiet.flatMap(({ failures }) => failures.filter(({ property }) => property >= 4)).length;
  const warnings = results.flatMap(({ warningS }) => warningS ?? []);
  return {
    passages: results.length,
    sailed: results.filter(({ seconds }) => seconds > 0).length,
    surveyed: results.filter(({ surveyed }) => surveyed).length,
    inSwell: results.filter(({ swell }) => swell).length,
    hours: hours(results),
    failed: Object.fromEntries(Object.keys(PROPERTIES).map((property) => [property, failed(property).length])),
    quietHours: hours(quiet),
    falseAlerts,
    groundings: warnings.length,
    leastWarningS: warnings.length > 0 ? Math.min(...warnings) : null,
    failures: results.flatMap(({ seed, kind, fit, surveyed, failures }) =>
      failures.map((failure) => ({ seed, kind, fit, surveyed, ...failure })),
    ),
  };
}

function inWords({
  passages,
  sailed,
  surveyed,
  inSwell,
  hours,
  failed,
  quietHours,
  falseAlerts,
  groundings,
  leastWarningS,
  failures,
}) {
  return [
    ...failures.map(
      ({ seed, kind, fit, surveyed, property, second, what }) =>
        `Seed ${seed} (${kind}, ${fit}${surveyed ? ', surveyed' : ''}): property ${property} at ${second} s: ${what}`,
    ),
    `${passages} simulated passages, of which ${surveyed} were over a survey, ${inSwell} were in a swell and ${passages - sailed} found no window; ${hours.toFixed(0)} hours.`,
    ...Object.entries(PROPERTIES).map(([property, name]) => `Property ${property}, ${name}: ${failed[property]}`),
    `False warnings and alarms: ${falseAlerts} in ${quietHours.toFixed(0)} hours, or ${((100 * falseAlerts) / (quietHours || 1)).toFixed(1)} per 100 hours.`,
    `Least warning of ${groundings} groundings that could be known: ${leastWarningS ?? '-'} s.`,
  ].join('\n');
}

export async function main({ seeds, earlier, json }) {
  const results = [];
  const queue = [...seeds];
  const work = () =>
    new Promise((done, fail) => {
      const worker = new Worker(new URL(import.meta.url), {
        workerData: { earlier },
        resourceLimits: { maxYoungGenerationSizeMb: 96 },
      });
      const next = () => (queue.length > 0 ? worker.postMessage(queue.shift()) : worker.terminate());
      worker.on('error', fail).on('exit', done);
      worker.on('message', (result) => {
        if (result.failures.length > 0) console.error(`Seed ${result.seed} fails: ${result.failures[0].what}`);
        if (results.push(result) % 50 === 0) console.error(`${results.length} of ${seeds.length}`);
        next();
      });
      next();
    });
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), seeds.length) }, work));
  const summary = summaryOf(results.sort((a, b) => a.seed - b.seed));
  console.log(json ? JSON.stringify(summary) : inWords(summary));
  return summary.failures.length === 0;
}

if (!isMainThread) {
  parentPort.on('message', async (seed) => {
    try {
      parentPort.postMessage(await runTrial(seed, workerData));
    } catch (error) {
      const failures = [{ property: 0, second: 0, what: error.stack }];
      parentPort.postMessage({ seed, kind: '?', fit: '?', seconds: 0, failures, warningS: null });
    }
  });
}
