import { defaultDatabase } from '../data-folder.ts';
import { copyLog } from '../log-copy.ts';
import { answer } from '../output.ts';

export default function backup({
  db = defaultDatabase(),
  out,
  json,
}: {
  db?: string;
  out: string;
  json?: boolean;
}): void {
  const { transits, key } = copyLog(db, out);
  answer(
    json,
    { out, transits, key },
    `Copied ${transits} transits to ${out}`,
    ...(key ? [`The signing key is in ${key}. Keep it with the copy, and keep it secret.`] : []),
  );
}
