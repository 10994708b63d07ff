import { gzipSync } from 'node:zlib';
import { NotFound } from '../core/base/input-error.ts';
import { bytesOfSheet, frameOfTile } from '../core/monitor/chart/tiles.ts';
import type { Setup } from '../core/setup/setup.ts';
import { layFairway } from '../core/water/channel/fairway.ts';
import { openGrid } from '../core/water/seabed/grid.ts';
import { drawSheet, type Sheeting } from '../core/water/seabed/sheet.ts';
import { rowOf, setupOf } from '../store/blocks.ts';
import type { Db } from '../store/database.ts';
import { bodyIn, envelopeOf, openPack } from '../store/packs.ts';
import { seabedPartsOf } from '../store/seabed-parts.ts';

/** Draws the chart's tiles, in a work thread. */

export type ChartSetup = Pick<Setup, 'channel' | 'seabedParts' | 'port'>;
export type TileAddress = { zoom: number; x: number; y: number };

/** A page asks for many tiles of one chart in a row. */
const laid = new Map<string, Sheeting | null>();
const CHARTS_KEPT = 2;

function remembered(key: string, lay: () => Sheeting | null): Sheeting | null {
  if (!laid.has(key)) {
    const [oldest] = laid.size < CHARTS_KEPT ? [] : laid.keys();
    if (oldest) laid.delete(oldest);
    laid.set(key, lay());
  }
  return laid.get(key) ?? null;
}

/** A transit carries only the tiles that it used, and the rest are drawn as unsurveyed. */
function sheetingOf({ channel, seabedParts = new Map() }: ChartSetup, time: number): Sheeting | null {
  const grid = channel?.seabed ? openGrid(channel.seabed.hash, seabedParts, 'partial') : null;
  return channel && { fairway: layFairway(channel), grid, time };
}

export function liveSheeting(setup: ChartSetup, time: number): Sheeting | null {
  const found = remembered(`live ${setup.port?.pack?.number}`, () => sheetingOf(setup, time));
  return found && { ...found, time };
}

export function transitSheeting(db: Db, id: number): Sheeting | null {
  const { head, summary } = rowOf(db, id);
  const time = Date.parse((JSON.parse(summary) as { start: string }).start);
  return remembered(head, () =>
    sheetingOf({ channel: setupOf(db, id)?.channel ?? null, seabedParts: seabedPartsOf(db, id) }, time),
  );
}

/** The port's published data, or else what its latest transit was sailed on. */
export function portSheeting(db: Db): Sheeting | null {
  const envelope = envelopeOf(db);
  if (envelope) return remembered(envelope.signature, () => sheetingOf(openPack(db, bodyIn(envelope)), Date.now()));
  const query = "SELECT id FROM transits WHERE reaches != '[]' ORDER BY state = 'recording', start DESC LIMIT 1";
  const latest = db.prepare<[], number>(query).pluck().get();
  return latest === undefined ? null : transitSheeting(db, latest);
}

export function gzippedTile(sheeting: Sheeting | null, { zoom, x, y }: TileAddress): Uint8Array {
  if (!sheeting) throw new NotFound('There is no channel, and so no chart.');
  return gzipSync(bytesOfSheet(drawSheet(sheeting, frameOfTile(zoom, x, y)), sheeting.fairway.length), { level: 1 });
}
