import { InputError } from '../../core/base/input-error.ts';
import { prepare, type World } from '../../core/monitor/world.ts';
import { changesBetween } from '../../core/review/fleet/changes.ts';
import type { PackChanges } from '../../core/review/fleet/schemas.ts';
import type { Setup } from '../../core/setup/setup.ts';
import type { Db } from '../../store/database.ts';
import { recall } from '../../store/memory.ts';
import {
  bodyIn,
  type Draft,
  digestOf,
  draftOf,
  envelopeOf,
  openPack,
  type PortSetup,
  publish,
} from '../../store/packs.ts';
import { portSigner } from '../../store/units.ts';

/** From a port's config to its next pack. */

export const worldOf = (setup: PortSetup): World => prepare({ ...setup, ship: null, sources: [] }, 'replay');

/** A wave file is not in the pack, since the port's service passes on its rows as they come. */
function draftFrom(setup: Setup): Draft {
  if (!setup.channel) throw new InputError('The config has no channel, so there is nothing to publish.');
  return draftOf(setup, setup.seas !== undefined);
}

export function isPublished(db: Db, setup: Setup): boolean {
  const envelope = envelopeOf(db);
  const latest = envelope && bodyIn(envelope);
  return (
    latest !== undefined &&
    latest.number >= (recall(db).highestPack ?? 0) &&
    digestOf(latest.contents) === digestOf(draftFrom(setup).contents)
  );
}

export function changesOf(db: Db, setup: Setup): PackChanges {
  const [envelope, digest] = [envelopeOf(db), digestOf(draftFrom(setup).contents)];
  const latest = envelope && bodyIn(envelope);
  const changed = !isPublished(db, setup);
  const found = changed
    ? changesBetween(latest ? worldOf(openPack(db, latest)) : null, worldOf(setup), Date.now())
    : { deeper: [], shoaler: [], tide: { higher: 0, lower: 0 }, settings: [] };
  return { latest: latest?.number ?? null, digest, changed, ...found };
}

/** With a `digest`, only what was shown under it is published. Gives the pack's number. */
export function publishSetup(db: Db, setup: Setup, digest?: string): number {
  const draft = draftFrom(setup);
  if ((digest ?? digestOf(draft.contents)) !== digestOf(draft.contents))
    throw new InputError('The config has changed since it was shown: look at the changes again.');
  return publish(db, draft, portSigner(db));
}
