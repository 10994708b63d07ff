import { cpus } from 'node:os';
import { peer, replay } from './against-peer.ts';
import { plans, scale, week } from './at-scale.ts';
import { fleet } from './fleet.ts';
import { page } from './page.ts';
import { review } from './review.ts';
import { seabed } from './seabed.ts';
import { waves } from './waves.ts';

const PARTS: Record<string, () => Promise<void>> = {
  peer,
  replay,
  review,
  scale,
  plans,
  week,
  seabed,
  waves,
  fleet,
  page,
};
const asked = process.argv.length > 2 ? process.argv.slice(2) : ['peer', 'replay'];

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
for (const name of asked) {
  if (!Object.hasOwn(PARTS, name)) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}`);
  console.log(`\n## ${name}`);
  await PARTS[name]?.();
}
process.exit(0);
