import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { SIMULATION_MARK } from '../../core/review/export-formats.ts';
import type { Mode } from '../../core/setup/mode.ts';

function isSimulated(path: string): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    const [file, start] = [openSync(path, 'r'), Buffer.alloc(SIMULATION_MARK.length + 3)];
    readSync(file, start);
    closeSync(file);
    return start.includes(SIMULATION_MARK);
  } catch {
    // Reading the log will say what is wrong with it.
    return false;
  }
}

export function modeOfLogs(paths: readonly string[]): Mode {
  return paths.some(isSimulated) ? 'simulation' : 'replay';
}
