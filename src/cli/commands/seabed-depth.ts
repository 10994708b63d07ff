import { z } from 'zod';
import { point, pointInWords } from '../../core/setup/coordinates.ts';
import { codeUnder, openGrid } from '../../core/water/seabed/grid.ts';
import { depthOfCode, groundOf } from '../../core/water/seabed/tile.ts';
import { readSeabed } from '../../ingest/seabed/file.ts';
import { checkedFlags } from '../flags.ts';
import { print, printJson, table } from '../output.ts';

const IN_WORDS = { land: 'land', danger: 'a danger of unknown depth', unsurveyed: 'unsurveyed' };

export default function seabedDepth(path: string, options: { json?: boolean }): void {
  const { at } = checkedFlags(z.object({ at: z.array(point) }), options);
  const { hash, parts } = readSeabed(path);
  const grid = openGrid(hash, parts);
  const found = at.map(([latitude, longitude]) => {
    const code = codeUnder(grid, { latitude, longitude });
    const ground = groundOf(code);
    return { latitude, longitude, depth: ground === 'water' ? depthOfCode(code) : null, ground };
  });
  if (options.json) printJson(found);
  else {
    const rows = found.map(({ latitude, longitude, depth, ground }) => [
      pointInWords([latitude, longitude]),
      ground === 'water' ? `${depth?.toFixed(2)} m below chart datum` : IN_WORDS[ground],
    ]);
    print(table(rows));
  }
}
