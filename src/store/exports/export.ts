import { closeSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { stringify } from 'csv-stringify/sync';
import { isoTime } from '../../core/base/rounding.ts';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
import { type ExportFormat, SIMULATION_MARK } from '../../core/review/export-formats.ts';
import { readJournal } from '../../core/review/transit/journal.ts';
import { blocksOf, framesIn, framesOf, rowOf } from '../blocks.ts';
import { bundleOf } from '../bundle.ts';
import type { Db } from '../database.ts';
import { reviewOf } from '../transits.ts';
import { reportOf } from './report.ts';

function columnsOf({
  time,
  mode,
  status,
  ship,
  sensors,
  reach,
  track,
  tide,
  waterDepth,
  froude,
  squat,
  budget,
  clearance,
  speed,
  assumed,
  alerts,
}: Snapshot): Record<string, string | number | null> {
  return {
    time,
    mode,
    status,
    ship: ship.name,
    latitude: sensors.position.value?.latitude ?? null,
    longitude: sensors.position.value?.longitude ?? null,
    reach,
    distance: track.distance,
    tide,
    waterDepth,
    froude,
    speedOverGroundKn: sensors.speedOverGroundKn.value,
    speedKn: speed.usedKn,
    allowedKn: speed.allowedKn,
    limitedBy: speed.limitedBy,
    ...budget,
    predictedSquat: squat.value,
    measuredSquat: squat.measured,
    predictedClearance: clearance.predicted,
    measuredClearance: clearance.measured,
    requiredClearance: clearance.required,
    assumed: assumed.join(' '),
    alerts: alerts.map(({ id, state }) => `${id}:${state}`).join(' '),
  };
}

/** A spreadsheet would run text that starts like a formula. Negative numbers must stay numbers, so only text is marked. */
const asText = (text: string): string => (/^\s*[-+=@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text);

function* csv(db: Db, id: number): Generator<string> {
  for (const block of blocksOf(db, id)) {
    const first = block.first === 0;
    yield stringify(
      framesIn(block).map(({ snapshot }) => columnsOf(snapshot)),
      { header: first, bom: first, record_delimiter: 'windows', quoted_match: /[;\t\r\n]/, cast: { string: asText } },
    );
  }
}

function* geojson(db: Db, id: number): Generator<string> {
  const { transit, alerts } = reviewOf(db, id);
  const track = Array.from(framesOf(db, id), ({ snapshot: { time, sensors } }) => ({
    time,
    place: sensors.position.value,
  })).flatMap(({ time, place }) => (place ? [{ time, coordinates: [place.longitude, place.latitude] }] : []));
  const marks = { mode: transit.mode, simulated: transit.mode === 'simulation' };
  const feature = (geometry: object | null, properties: object): object => ({
    type: 'Feature',
    geometry,
    properties: { ...properties, ...marks },
  });
  const raised = alerts
    .filter(({ since, time }) => since === time)
    .map(({ time, id: alert, priority, message }) => {
      const coordinates = track.find((point) => point.time >= time)?.coordinates;
      return feature(coordinates ? { type: 'Point', coordinates } : null, { time, alert, priority, message });
    });
  const path =
    track.length < 2 ? null : { type: 'LineString', coordinates: track.map(({ coordinates }) => coordinates) };
  yield `${JSON.stringify({ type: 'FeatureCollection', features: [feature(path, { ...transit, times: track.map(({ time }) => time) }), ...raised] })}\n`;
}

/** Each line after its time, as `replay` reads it. */
function* nmea(db: Db, id: number): Generator<Buffer> {
  if (rowOf(db, id).mode === 'simulation') yield Buffer.from(`${SIMULATION_MARK}\n`);
  for (const { journal, from, at, snapshot } of framesOf(db, id)) {
    const offset = Date.parse(snapshot.time) - at;
    const lines = [...readJournal(journal, from)].flatMap((entry) =>
      entry.kind === 'line' ? [`${isoTime(entry.at + offset)} ${entry.text}\n`] : [],
    );
    yield Buffer.from(lines.join(''), 'latin1');
  }
}

const EXPORTS: Record<ExportFormat, (db: Db, id: number) => Iterable<string | Buffer>> = {
  bundle: bundleOf,
  csv,
  geojson,
  html: (db, id) => [reportOf(reviewOf(db, id), rowOf(db, id).head)],
  nmea,
};

/** To a file that is open. */
export function writeTransit(db: Db, id: number, format: ExportFormat, file: number): void {
  rowOf(db, id);
  db.transaction(() => {
    for (const chunk of EXPORTS[format](db, id)) writeFileSync(file, chunk);
  })();
}

/** A file appears whole or not at all. A device or pipe is written as it is. */
export function exportTransit(db: Db, id: number, format: ExportFormat, path: string): void {
  rowOf(db, id);
  const direct = statSync(path, { throwIfNoEntry: false })?.isFile() === false;
  const partial = direct ? path : `${path}.${process.pid}.part`;
  const file = openSync(partial, 'w');
  try {
    try {
      writeTransit(db, id, format, file);
    } finally {
      closeSync(file);
    }
    if (!direct) renameSync(partial, path);
  } catch (error) {
    if (!direct) rmSync(partial, { force: true });
    throw error;
  }
}
