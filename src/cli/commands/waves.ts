import { z } from 'zod';
import { formatIn } from '../../core/base/format.ts';
import { figure } from '../../core/base/rounding.ts';
import { KNOT } from '../../core/base/units.ts';
import { complain, decimal, length } from '../../core/setup/fields.ts';
import { waveHeight, wavePeriod } from '../../core/setup/sea.ts';
import { blockCoefficient, shipBeam, shipDraught, shipLength } from '../../core/setup/ship.ts';
import { greatestMotion, keelMotions } from '../../core/ship/waves/keel-motion.ts';
import { designAmplitude } from '../../core/ship/waves/touching.ts';
import { transferTable } from '../../core/ship/waves/transfer-table.ts';
import { checkedFlags } from '../flags.ts';
import { print, printJson, table } from '../output.ts';

const caseSchema = z
  .object({
    length: shipLength,
    beam: shipBeam,
    draught: shipDraught,
    block: blockCoefficient,
    gm: length(0.05, 30),
    depth: length(0.1, 11_000),
    speed: decimal(0, 40),
    waveHeight,
    wavePeriod,
    waveAngle: decimal(-360, 360),
    spread: decimal(10, 80).optional(),
  })
  .check((context) => {
    const given = context.value;
    if (given.beam >= given.length) complain(context, 'beam', 'is not less than the length: are they swapped?');
    if (given.depth <= given.draught) complain(context, 'depth', 'is not more than the draught: she is aground');
  });

export default function waves(options: { json?: boolean }): void {
  const given = checkedFlags(caseSchema, options);
  const sea = [
    { height: given.waveHeight, periodS: given.wavePeriod, fromDeg: given.waveAngle, spreadDeg: given.spread },
  ];
  const motions = keelMotions(transferTable({ ...given, gms: [given.gm] }, given.depth, given.speed * KNOT), sea, 0);
  const { significant, period, point } = greatestMotion(motions);
  const [design, ratio] = [designAmplitude(significant, given.waveHeight), given.depth / given.draught];
  const valid = ratio >= 1.1 - 1e-9 && ratio <= 1.8 + 1e-9;
  if (options.json) {
    const points = Object.fromEntries(motions.map((each) => [each.point, figure(each.significant)]));
    printJson({
      significant: figure(significant),
      design: figure(design),
      point,
      periodS: figure(period),
      valid,
      points,
    });
    return;
  }
  const metres = (value: number): string => formatIn('m').length(value, 'up');
  print(
    `Design amplitude ${metres(design)}, at the keel point "${point}", which moves every ${period.toFixed(1)} s`,
    ...(valid
      ? []
      : [
          'The method is trusted only for depths of 1.1 to 1.8 draughts. In deep water it is far too low in short head seas.',
        ]),
    '',
    table([['Keel point', 'Significant amplitude'], ...motions.map((each) => [each.point, metres(each.significant)])]),
  );
}
