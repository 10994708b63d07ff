import { FOOT } from '../../core/base/units.ts';
import { pointInWords } from '../../core/setup/coordinates.ts';
import type { Manifest, SeabedSource } from '../../core/setup/seabed.ts';
import { buildSeabed } from '../../ingest/seabed/build.ts';
import { seabedBytes } from '../../ingest/seabed/file.ts';
import { openFiles } from '../../ingest/seabed/open.ts';
import { importFlagsSchema, US_FOOT } from '../../ingest/seabed/terms.ts';
import { checkedFlags } from '../flags.ts';
import { refuseSame, writeWhole } from '../out-file.ts';
import { log, print, printJson } from '../output.ts';
import { showProgress } from '../progress.ts';

const UNIT_NAMES = new Map([
  [1, 'metres'],
  [FOOT, 'feet'],
  [US_FOOT, 'US survey feet'],
]);

function sourceInWords(source: SeabedSource): string[] {
  const { latitudes, longitudes, depths, uncertainties, datum, zeroAboveChartDatum: zero } = source;
  const span = ([least, most]: [number, number]): string => `${least.toFixed(2)} to ${most.toFixed(2)} m`;
  const corner = (index: 0 | 1): string => pointInWords([latitudes[index], longitudes[index]]);
  return [
    `${source.file}: ${source.format}, in cells of ${source.cell} m`,
    `  Extent       ${corner(0)} to ${corner(1)}, from ${source.crs}`,
    `  Depths       ${span(depths)} below chart datum, from ${UNIT_NAMES.get(source.unit) ?? `units of ${source.unit} m`}, positive ${source.positive}`,
    `  Datum        ${datum ?? 'not named'}, ${zero === 0 ? 'taken as chart datum' : `${zero} m above chart datum`}`,
    `  Date         ${source.date ?? 'not given'}`,
    `  Uncertainty  ${uncertainties ? span(uncertainties) : 'not given'}`,
  ];
}

function marksInWords({ marks }: Manifest): string[] {
  const hazards = marks.filter(({ kind }) => kind !== 'buoy' && kind !== 'beacon');
  const dangers = hazards.filter(({ depth }) => depth === null).length;
  const words = `${marks.length - hazards.length} buoys and beacons; ${hazards.length} wrecks, obstructions and rocks, of which ${dangers} have no depth and count as dangers.`;
  return marks.length > 0 ? [words] : [];
}

export default async function seabedImport(paths: string[], options: { out: string; json?: boolean }): Promise<void> {
  const flags = checkedFlags(importFlagsSchema, options);
  for (const path of paths) refuseSame(options.out, path);
  const progress = showProgress('Importing');
  const files = await openFiles(paths);
  const seabed = await buildSeabed(files, flags, { progress: (done) => progress.update(done, 1) }).finally(() => {
    progress.end();
    for (const file of files) file.close?.();
  });
  const bytes = writeWhole(options.out, seabedBytes(seabed));
  const { hash, manifest } = seabed;
  const { cell, datum, simulated, sources } = manifest;
  for (const { file, depths } of sources.filter(({ depths, kind }) => kind === 'survey' && -depths[0] > depths[1]))
    log(
      `Warning: ${file} rises ${-depths[0].toFixed(1)} m above chart datum, and more than it falls below: is its sign right?`,
    );
  if (options.json)
    printJson({ out: options.out, hash, bytes, cell, datum, simulated, sources, marks: manifest.marks.length });
  else {
    const written = `Wrote ${options.out}: ${simulated ? 'a simulated seabed' : 'seabed'} ${hash.slice(0, 12)}, in cells of ${cell} m, ${(bytes / 2 ** 20).toFixed(1)} MiB.`;
    print(...sources.flatMap(sourceInWords), ...marksInWords(manifest), written);
  }
}
