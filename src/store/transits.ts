import { isoTime } from '../core/base/rounding.ts';
import { outlineOf } from '../core/monitor/api.ts';
import type { Snapshot } from '../core/monitor/snapshot/schema.ts';
import type { Review, TransitReview } from '../core/review/review.ts';
import type { Listing, Names, Selection } from '../core/review/schemas.ts';
import { type Shoaling, type Shortfall, shoalingOf } from '../core/review/shoaling.ts';
import type { Summary, Transit } from '../core/review/transit/summary-schema.ts';
import { blocksOf, framesIn, rowOf, setupOf, type TransitRow } from './blocks.ts';
import type { Db } from './database.ts';
import { derive, storedDerived } from './derived.ts';
import { unpack } from './packing.ts';

const among = (key: string): string => `IN (SELECT value FROM json_each(@${key}))`;
/** SQLite folds the case of ASCII only. */
const fold = (text: unknown): string =>
  String(text ?? '')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase();

/** A log has few different names, so each is folded once and not for every transit. */
const distinct = (column: string): string =>
  `SELECT value FROM (SELECT ${column} AS value FROM transits GROUP BY 1 LIMIT -1)`;

const CONDITIONS: Partial<Record<keyof Listing, string>> = {
  transit: `id ${among('transit')}`,
  ship: `shipName IN (${distinct('shipName')} WHERE fold(value) IN (SELECT fold(value) FROM json_each(@ship)))`,
  shipType: `shipType ${among('shipType')}`,
  reach: `EXISTS (SELECT 1 FROM json_each(reaches) WHERE value ${among('reach')})`,
  from: 'max(start, "end") >= @from',
  to: 'min(start, "end") <= @to',
  simulated: "(mode = 'simulation') = @simulated",
  search: `(${['shipName', 'reaches'].map((column) => `${column} IN (${distinct(column)} WHERE instr(fold(value), fold(@search)))`).join(' OR ')})`,
  breach: '(underMarginS + overSpeedS > 0) >= @breach',
};

/** What users give is only ever bound, never written into the query. */
export function where(db: Db, given: Partial<Listing>): { sql: string; values: Record<string, unknown> } {
  db.function('fold', { deterministic: true }, fold);
  const used = Object.entries(given).filter(([key, value]) => value !== undefined && key in CONDITIONS);
  const bound = (value: unknown): unknown =>
    Array.isArray(value)
      ? JSON.stringify(value)
      : typeof value === 'number'
        ? isoTime(value)
        : typeof value === 'boolean'
          ? Number(value)
          : value;
  return {
    sql: ['1', ...used.map(([key]) => CONDITIONS[key as keyof Listing])].join(' AND '),
    values: Object.fromEntries(used.map(([key, value]) => [key, bound(value)])),
  };
}

const SIGNER = "(SELECT nullif(unit, '') FROM signatures JOIN unitKeys USING (publicKey) WHERE transit = id)";

function transitOf(db: Db, id: number): Transit {
  const { mode, state, summary } = rowOf(db, id);
  const signedBy =
    db.prepare<[number], string | null>(`SELECT ${SIGNER} FROM transits WHERE id = ?`).pluck().get(id) ?? null;
  return listed({ id, mode, state, summary, signedBy });
}

type Listed = Pick<TransitRow, 'id' | 'mode' | 'state' | 'summary'> & Pick<Transit, 'signedBy'>;

function listed({ id, mode, state, summary, signedBy }: Listed): Transit {
  const { cautions: _, ...shown } = JSON.parse(summary) as Summary;
  return { id, mode, open: state !== 'closed', signedBy, ...shown };
}

export function listTransits(db: Db, listing: Partial<Listing> = {}): Transit[] {
  const { sort = 'id', descending = false, limit = -1, offset = 0 } = listing;
  const { sql, values } = where(db, listing);
  const order = `${sort} COLLATE NOCASE ${descending ? 'DESC' : 'ASC'} NULLS LAST, id`;
  return db
    .prepare<[object], Listed>(
      `SELECT id, mode, state, summary, ${SIGNER} AS signedBy FROM transits
      WHERE id IN (SELECT id FROM transits WHERE ${sql} ORDER BY ${order} LIMIT @limit OFFSET @offset) ORDER BY ${order}`,
    )
    .all({ ...values, limit, offset })
    .map(listed);
}

export function namesIn(db: Db): Names {
  const all = (query: string): string[] => db.prepare<[], string>(query).pluck().all();
  return {
    ships: all(`${distinct('shipName')} WHERE value IS NOT NULL ORDER BY value COLLATE NOCASE`),
    reaches: all(`SELECT DISTINCT reach.value FROM (${distinct('reaches')}) AS list, json_each(list.value) AS reach`),
  };
}

export function reviewIn(db: Db, id: number): Review {
  return unpack<Review>((storedDerived(db, id) ?? derive(db, id)).review);
}

export function reviewOf(db: Db, id: number): TransitReview {
  return {
    transit: transitOf(db, id),
    channel: outlineOf(setupOf(db, id)?.channel ?? null),
    ...reviewIn(db, id),
  };
}

export function samplesOf(db: Db, id: number, first: number, count: number): Snapshot[] {
  const samples: Snapshot[] = [];
  for (const block of blocksOf(db, id, first)) {
    if (block.first >= first + count) break;
    samples.push(
      ...framesIn(block)
        .slice(Math.max(0, first - block.first), first + count - block.first)
        .map(({ snapshot }) => snapshot),
    );
  }
  return samples;
}

/** A newer survey answers for older findings, so only the latest transits are asked. */
const TRANSITS_SOUNDED = 2000;

export function portShoaling(db: Db, selection: Selection): Shoaling {
  const { sql, values } = where(db, { ...selection, simulated: selection.simulated ?? false });
  const rows = db
    .prepare<[object], { transit: number; start: string; ship: string | null; found: string }>(
      `SELECT transit, start, shipName AS ship, found FROM shortfalls JOIN transits ON id = transit
      WHERE ${sql} ORDER BY start DESC LIMIT ${TRANSITS_SOUNDED}`,
    )
    .all(values);
  const findings = rows.flatMap(({ found, ...transit }) =>
    (JSON.parse(found) as Shortfall[]).map((each) => ({ ...each, ...transit })),
  );
  return shoalingOf(findings.filter(({ reach }) => !selection.reach || selection.reach.includes(reach ?? '')));
}
