import { InputError } from '../../core/base/input-error.ts';
import { unitName } from '../../core/review/fleet/schemas.ts';
import { withDatabase } from '../../store/database.ts';
import { addUnit, listUnits, revokeUnit } from '../../store/units.ts';
import { defaultDatabase } from '../data-folder.ts';
import { answer, table } from '../output.ts';

interface Flags {
  db?: string;
  json?: boolean;
}

export function add(
  given: string,
  { db = defaultDatabase(), json, url = 'https://YOUR-PORT:4800' }: Flags & { url?: string },
): void {
  const { data: name, error } = unitName.safeParse(given);
  if (name === undefined) throw new InputError(`The unit's name ${error?.issues[0]?.message}.`);
  const enrolment = withDatabase(db, 'create', (log) => addUnit(log, name));
  const section = `shore: { url: ${JSON.stringify(url)}, token: "${enrolment.token}", portKey: "${enrolment.portKey}" }`;
  answer(json, enrolment, `Enrolled ${name}. Put this in its config. The token is not shown again.`, '', section);
}

export function list({ db = defaultDatabase(), json }: Flags): void {
  const units = withDatabase(db, 'existing', listUnits);
  const rows = units.map(({ name, enrolled, revoked, keys, transits, missing }) => [
    name,
    enrolled.slice(0, 10),
    revoked?.slice(0, 10) ?? '',
    `${keys}`,
    `${transits}`,
    missing.join(', '),
  ]);
  answer(
    json,
    units,
    units.length === 0
      ? 'No units.'
      : table([['Unit', 'Enrolled', 'Revoked', 'Keys', 'Transits', 'Missing numbers'], ...rows]),
  );
}

export function revoke(name: string, { db = defaultDatabase(), json }: Flags): void {
  withDatabase(db, 'existing', (log) => revokeUnit(log, name.trim()));
  answer(json, { name, revoked: true }, `The token of ${name} no longer works.`);
}
