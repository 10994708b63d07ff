import { cpus } from 'node:os';
import { peer, replay } from './against-peer.mjs';
import { review, scale, week } from './at-scale.mjs';
import { page } from './page.mjs';
import { seabed } from './seabed.mjs';

const PARTS = { peer, replay, review, scale, week, seabed, page };
const asked = process.argv.length > 2 ? process.argv.slice(2) : ['peer', 'replay'];

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of asked) {
  if (!Object.hasOwn(PARTS, name)) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}`);
  console.log(`\n## ${name}`);
  await PARTS[name]();
}
process.exit(0);
