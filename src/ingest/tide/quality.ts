import { plain } from '../tables/words.ts';

/** Quality flags in a column of their own. */

/** In the numbered schemes of the IOC and of QARTOD, 3 is doubtful, 4 bad and 9 missing. BODC's M is improbable and N null. */
const BAD = /^([349]|[mn]|bad|fail(ed)?|invalid|suspect|doubtful|questionable|missing|rejected|mal[oa]|dudos[oa])$/i;

/** Gives a test of a row's cells. A height that is flagged as bad counts as missing. */
export function flaggedBad(names: ReadonlyMap<number, string>): (cells: readonly string[]) => boolean {
  const columns = [...names]
    .filter(([, name]) => /flag|quality|\bqc|^q$|calidad/.test(plain(name)))
    .map(([column]) => column);
  return (cells) => columns.some((column) => BAD.test(cells[column] ?? ''));
}
