import type { Overview, Selection, Validation, ValidationRequest } from '../core/review/schemas.ts';
import { addTransit, type Digest, newStatistics, overviewOf, type Statistics } from '../core/review/statistics.ts';
import { validate } from '../core/review/validate.ts';
import type { Db } from './database.ts';
import { derive, unpackPassages } from './derived.ts';
import { reviewIn, where } from './transits.ts';

/** The statistics of a log. Those of the last few choices of transits are kept, and only new transits are read. */

/** The last three are null together, until the transit closes. */
type DigestRow = [
  id: number,
  start: string,
  reaches: string,
  channel: string,
  leftOut: string,
  passages: Buffer | null,
];

interface Kept {
  statistics: Statistics;
  /** The last transit that is in them, with its chain's head, and how many the log had up to it. */
  mark: Mark;
}

type Mark = { id: number; head: string | null; count: number };

const CHOICES_KEPT = 6;
const kept = new Map<string, Kept>();

/** A recording that was replayed twice is one passage. */
const IS_FIRST_COPY = `NOT EXISTS (SELECT 1 FROM transits AS other INDEXED BY transits_by_start JOIN digests AS its ON its.transit = other.id
  WHERE other.start = transits.start AND other.id < transits.id AND its.passages = digests.passages
  AND other.shipName IS transits.shipName AND (other.mode = 'simulation') = (transits.mode = 'simulation'))`;

function* digestsAfter(db: Db, selection: Selection, after: number): Generator<Digest> {
  const { sql, values } = where(db, selection);
  const rows = db
    .prepare<[object], DigestRow>(
      `SELECT id, start, reaches, channel, leftOut, passages FROM transits LEFT JOIN digests ON transit = id
      WHERE id > @after AND ${sql} AND (passages IS NOT NULL OR state = 'recording') AND ${selection.transit ? '1' : IS_FIRST_COPY} ORDER BY id`,
    )
    .raw()
    .iterate({ ...values, after });
  const [lists, open] = [new Map<string, string[]>(), [] as DigestRow[]];
  const digestOf = ([id, start, names, channel, leftOut, passages]: DigestRow): Digest => {
    const derived = passages ? { channel, leftOut, passages } : derive(db, id);
    const reaches = lists.get(names) ?? (JSON.parse(names) as string[]);
    lists.set(names, reaches);
    const all = unpackPassages(derived.passages, reaches).filter(
      ({ reach }) => selection.reach?.includes(reach) ?? true,
    );
    return { id, start, channel: derived.channel, leftOut: JSON.parse(derived.leftOut), passages: all };
  };
  for (const row of rows) {
    if (row[5]) yield digestOf(row);
    else open.push(row);
  }
  yield* open.map(digestOf);
}

/** Changes when a transit up to `id` is deleted, or a partial copy is replaced by a longer one. */
function markAt(db: Db, id: number): Mark {
  const heads =
    "(SELECT group_concat(head) FROM transits INDEXED BY transits_unfinished WHERE state != 'closed' AND id <= @id)";
  const sql = `SELECT @id AS id, (SELECT head FROM transits WHERE id = @id) || coalesce(${heads}, '') AS head, count(*) AS count FROM transits INDEXED BY transits_by_start WHERE id <= @id`;
  return db.prepare<[object], Mark>(sql).get({ id }) as Mark;
}

/** Simulated transits stay out unless they alone are asked for. */
function statisticsFor(db: Db, { simulated = false, ...rest }: Selection): Statistics {
  const selection = { ...rest, simulated };
  const key = JSON.stringify([db.name, selection]);
  const earlier = kept.get(key);
  const holds = earlier && JSON.stringify(markAt(db, earlier.mark.id)) === JSON.stringify(earlier.mark);
  const statistics = holds ? earlier.statistics : newStatistics();
  kept.delete(key);
  for (const digest of digestsAfter(db, selection, holds ? earlier.mark.id : 0)) addTransit(statistics, digest);
  if (db.prepare("SELECT 1 FROM transits WHERE state = 'recording'").get()) return statistics;
  kept.set(key, {
    statistics,
    mark: markAt(db, db.prepare<[], number>('SELECT max(id) FROM transits').pluck().get() ?? 0),
  });
  // The whole log is the slowest to read again, so it stays.
  const spare = [...kept.keys()].filter((other) => other !== JSON.stringify([db.name, { simulated: false }]));
  if (kept.size > CHOICES_KEPT) kept.delete(spare[0] ?? '');
  return statistics;
}

export function validateTransits(db: Db, { basis, ...selection }: ValidationRequest): Validation {
  return validate(statisticsFor(db, selection), {
    simulated: selection.simulated ?? false,
    basis,
    measurementsOf: (digests) =>
      digests.flatMap(({ id, passages }) =>
        reviewIn(db, id).measurements.filter(({ reach }) => passages.some((passage) => passage.reach === reach)),
      ),
  });
}

export function portOverview(db: Db, selection: Selection): Overview {
  return overviewOf(statisticsFor(db, selection));
}
