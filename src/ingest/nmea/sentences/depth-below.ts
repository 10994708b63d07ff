/**
 *        0    1 2      3 4       5
 * $--DBT,feet,f,metres,M,fathoms,F             below the transducer; DBK below the keel; DBS below the surface
 *
 * Not through the library, which reads only some of the three units.
 */

import { FATHOM, FOOT } from '../../../core/base/units.ts';
import type { Sounding } from '../../../core/sensing/readings.ts';
import { isNoBottomCode, MAX_DEPTH } from '../../no-bottom.ts';
import { labelled } from '../fields.ts';
import { measure, type Outcome, type Sentence, type SentenceDecoder } from '../sentence.ts';
import { fromItsSounder, recentSounder } from '../sounders.ts';

/** In order of preference. */
const COLUMNS = [
  { index: 2, label: 'M', unit: 1 },
  { index: 0, label: 'F', unit: FOOT },
  { index: 4, label: 'F', unit: FATHOM },
];

function metres(fields: string[]): number | null {
  let depth: number | null = null;
  for (const { index, label, unit } of COLUMNS) {
    if (!fields[index]) continue;
    const value = labelled(fields, index, label, 0, MAX_DEPTH / unit);
    if (value === null) return null;
    // Some sounders fill unused columns with 0. Columns that differ by more than rounding give the lesser depth.
    if (!depth || (value > 0 && (value + 1) * unit < depth * 0.98)) depth = value * unit;
  }
  return depth;
}

/** The code may stand in one column and be converted in the others. */
function sentDepth(fields: string[], depth: number): number {
  const feet = Number(fields[0]);
  return feet >= 999 && /^9+\.?9*0*$/.test(fields[0] ?? '') ? feet * FOOT : depth;
}

function depthBelow(below: Sounding['below']): SentenceDecoder {
  function decode(sentence: Sentence): Outcome {
    const depth = metres(sentence.fields);
    // A false echo that the DPT's range scale has just exposed comes again in the DBT.
    const range = below === 'surface' ? null : recentSounder(sentence)?.range;
    // 0 is the code for a lost bottom, except below the keel, where it may be the truth.
    const inRange = depth !== null && (depth > 0 || below === 'keel') && depth <= (range ?? MAX_DEPTH);
    const valid =
      inRange && !isNoBottomCode(sentence.state.depths, sentence.instrument, sentDepth(sentence.fields, depth));
    return measure(fromItsSounder(sentence), 'depth', valid ? { depth, below, offset: 0 } : null);
  }
  return { minFields: 4, decode };
}

export const dbt = depthBelow('transducer');
export const dbk = depthBelow('keel');
export const dbs = depthBelow('surface');
