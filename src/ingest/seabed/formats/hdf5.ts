import h5wasm from 'h5wasm/node';
import { InputError } from '../../../core/base/input-error.ts';
import type { SurveyFile } from '../source.ts';
import { readBag } from './bag.ts';
import { damaged } from './hdf5-arrays.ts';
import { readS102 } from './s102.ts';

/** S-102 and BAG are both HDF5. */
export async function openHdf5(path: string): Promise<SurveyFile[]> {
  // Otherwise a chunk that cannot be unpacked is only mentioned, and its memory passes for depths.
  (await h5wasm.ready).activate_throwing_error_handler();
  try {
    const file = new h5wasm.File(path, 'r');
    const groups = file.keys();
    if (groups.includes('BAG_root')) return [readBag(file, path)];
    if (groups.includes('BathymetryCoverage')) return readS102(file, path);
  } catch (error) {
    throw error instanceof InputError ? error : damaged(path);
  }
  throw new InputError(`${path}: is HDF5, but neither S-102 nor BAG: it has no BathymetryCoverage or BAG_root`);
}
