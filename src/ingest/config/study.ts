import { dirname } from 'node:path';
import { InputError } from '../../core/base/input-error.ts';
import { roundDown } from '../../core/base/rounding.ts';
import { type Study, studySchema } from '../../core/design/study.ts';
import { assuredLevel } from '../../core/design/water.ts';
import { createTideField } from '../../core/water/tide/field.ts';
import { startLoading } from './loading.ts';
import { loadTide } from './tide.ts';
import { readYaml } from './yaml-file.ts';

/** Reads a study, and works out its reference level if it names a tide. */
export function loadStudy(path: string): { study: Study; warnings: string[] } {
  const file = readYaml(path);
  const loading = startLoading(file, dirname(path));
  const study = loading.check([], studySchema, file.data);
  if (study?.nc.levels !== undefined) {
    if (study.nc.referenceLevel !== undefined) loading.fail(['nc', 'levels'], 'stands beside referenceLevel: give one');
    const tide = loadTide(study.nc.levels, null, loading, ['nc', 'levels']);
    if (tide && loading.problems.length === 0)
      study.nc.referenceLevel = roundDown(assuredLevel(tide, createTideField(tide), study.nc.assurancePercent), 3);
  }
  if (!study || loading.problems.length > 0) throw new InputError(loading.problems.join('\n'));
  return { study, warnings: loading.warnings };
}
