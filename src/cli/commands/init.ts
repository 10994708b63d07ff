import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { InputError } from '../../core/base/input-error.ts';
import { fileProblem } from '../../ingest/text-file.ts';
import { packageFile } from '../../server/package-files.ts';
import { print } from '../output.ts';

export default function init(file: string | undefined, { config }: { config?: string }): void {
  const path = file ?? config ?? 'keelwatch.yaml';
  const schema = pathToFileURL(packageFile('config/keelwatch.schema.json')).href;
  const text = readFileSync(packageFile('config/starter.yaml'), 'utf8').replace('keelwatch.schema.json', () => schema);
  try {
    writeFileSync(path, text, { flag: 'wx' });
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === 'EEXIST';
    throw new InputError(
      `${path}: ${taken ? 'exists already: name another file' : `cannot be written: ${fileProblem(error)}`}`,
    );
  }
  print(`Wrote ${path}. Edit it, then run: keelwatch check --config ${path}`);
}
