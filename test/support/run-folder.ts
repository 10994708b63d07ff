import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Makes the folder that holds every test's files, and removes it after the run. */
export default function runFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'keelwatch-test-'));
  process.env.KEELWATCH_TEST_FOLDER = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
