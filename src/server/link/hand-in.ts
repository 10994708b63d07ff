import { receiptSchema } from '../../core/review/fleet/schemas.ts';
import { bundleOf, MOST_BUNDLE_MEBIBYTES } from '../../store/bundle.ts';
import { type Db, withDatabase } from '../../store/database.ts';
import { sha256 } from '../../store/packing.ts';
import { markDelivered } from '../../store/signatures.ts';
import { Declined, type ShoreClient } from './client.ts';

const PIECE = 2 ** 17;
/** A port that keeps asking for the same piece is not taking it. */
const MOST_SETBACKS = 5;

function bytesOf(db: Db, id: number): Buffer {
  const lines: Buffer[] = [];
  let size = 0;
  for (const line of bundleOf(db, id)) {
    size += line.length;
    if (size > MOST_BUNDLE_MEBIBYTES * 2 ** 20) throw new Declined(`Transit ${id} is too large to hand in.`);
    lines.push(Buffer.from(line));
  }
  return Buffer.concat(lines);
}

/** Sends one closed transit, from wherever the port has got to. */
export async function handIn(database: string, id: number, client: ShoreClient): Promise<void> {
  const bundle = withDatabase(database, 'existing', (db) => db.transaction(bytesOf)(db, id));
  const hash = sha256(bundle);
  // The first piece is short, since the port may have it already.
  let [start, length, setbacks] = [0, 1, 0];
  while (setbacks < MOST_SETBACKS) {
    const asking = { method: 'PUT', body: bundle.subarray(start, start + length), seconds: 300 } as const;
    const { received, arrived } = await client.json(
      `transits/${hash}?start=${start}&total=${bundle.length}`,
      receiptSchema,
      asking,
    );
    if (arrived && received === bundle.length) return withDatabase(database, 'existing', (db) => markDelivered(db, id));
    if (received <= start || received >= bundle.length) setbacks++;
    [start, length] = [Math.min(received, bundle.length - 1), PIECE];
  }
  throw new Error(`The port does not take transit ${id}.`);
}
