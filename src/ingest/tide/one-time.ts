import type { Layout } from './layout.ts';
import { statedZone } from './statements.ts';
import { clock, only, type Token } from './tokens.ts';

/**
 * Leaves a row with one time. Of several columns the one with a zone in its name counts, then one named as a time, and
 * then the first that is not always midnight. A spreadsheet drops the time from a cell at midnight, so that is put back.
 */
export function oneTimeOf({ sample, names, roles }: Layout): (tokens: Token[]) => Token[] {
  const clocks = sample.flatMap((tokens) => only(tokens, 'clock'));
  const columns = [...new Set(clocks.map(({ column }) => column))];
  const running = columns.filter((column) => clocks.some((each) => each.column === column && each.time > 0));
  const chosen =
    running.find((column) => statedZone({ header: names.get(column) ?? '', notes: [] })) ??
    running.find((column) => roles.get(column) === 'hour' || roles.get(column) === 'date') ??
    running[0];
  const withDate = sample.every((tokens) => tokens.some(({ kind, column }) => kind === 'date' && column === chosen));
  if (chosen === undefined || (columns.length === 1 && !withDate)) return (tokens) => tokens;
  return (tokens) => {
    const kept =
      columns.length === 1
        ? tokens
        : tokens.filter(
            ({ kind, column }) => column === chosen || (kind !== 'clock' && !(withDate && kind === 'date')),
          );
    const [first, second] = kept;
    const bare =
      withDate && first?.kind === 'date' && second !== undefined && second.column !== chosen && first.column === chosen;
    return bare ? [first, { ...clock(0, 0, 0), column: chosen, text: '' }, ...kept.slice(1)] : kept;
  };
}
