import { fileURLToPath } from 'node:url';

/** A file of the installed package. The build keeps this code two folders below its root, as the source is. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}
