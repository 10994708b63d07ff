import { item } from '../../core/base/maths.ts';
import type { Constituent } from '../../core/setup/tide.ts';
import { constituentName } from '../../core/water/tide/harmonics.ts';
import { alignedNames, type Row, refuseLine, refuseTable, type Table } from '../tables/rows.ts';
import { type SideColumn, sideCollector } from '../tables/side-columns.ts';
import { plain } from '../tables/words.ts';
import { type Remarks, saysLocalTime, statedZone } from './statements.ts';
import { tokensOf } from './tokens.ts';

export interface WrittenConstituent extends Constituent {
  line: number;
  unit: string | null;
}

export const MEAN_LEVEL = 'Z0';
export const GREENWICH = 'the phases must be Greenwich phases (UTC), since local ones put the tide hours out';

const COMMON = /^(M2|S2|K1|O1|N2)$/i;

function wordsOf({ cells }: Row, aligned: boolean): string[] {
  return aligned ? item(cells, 0).split(/\s+/) : cells;
}

export function holdsConstituents({ head, aligned }: Table): boolean {
  return head.some((row) => {
    const cells = wordsOf(row, aligned);
    return (
      cells.some((cell) => COMMON.test(cell)) &&
      cells.filter((cell) => /^[-\d.,]+(e[-+]?\d+)?\s*(°|[a-z]+)?$/i.test(cell)).length >= 2
    );
  });
}

interface Columns {
  name: number;
  amplitude: number;
  phase: number;
}

function namedColumns(names: string[]): Omit<Columns, 'name'> | null {
  const words = names.map(plain);
  const amplitude = words.findIndex((name) => /^(amp|h\b)/.test(name));
  const phases = words.flatMap((name, column) => (/phase|\bfase|\bpha\b|^g\b|epoc|kappa/.test(name) ? [column] : []));
  const phase = phases.find((column) => /gmt|utc|greenwich/.test(item(words, column))) ?? phases[0];
  return amplitude < 0 || phase === undefined ? null : { amplitude, phase };
}

/** Amplitudes are still in the file's unit. */
export function readConstituents(table: Table): {
  written: WrittenConstituent[];
  remarks: Remarks;
  sides: SideColumn[];
} {
  const { aligned } = table;
  const rows = [...table.rows()];
  const namesIn = (row: Row): string[] => (aligned ? alignedNames(item(row.cells, 0)) : row.cells);
  const headerAt = rows.findLastIndex((row) => namedColumns(namesIn(row)));
  const names = headerAt < 0 ? [] : namesIn(item(rows, headerAt));
  const model = rows.slice(headerAt + 1).find((row) => wordsOf(row, aligned).some((cell) => COMMON.test(cell)));
  if (!model) return refuseTable(table, 'has no constituents under its header');
  const cells = wordsOf(model, aligned);
  const name = cells.findIndex((cell) => COMMON.test(cell));
  if (headerAt < 0 && cells.slice(name + 1).filter((cell) => /\d/.test(cell)).length !== 2) {
    refuseLine(
      table,
      model.line,
      'amplitude and phase cannot be told apart: add a header such as name, amplitude, phase',
    );
  }
  const columns: Columns = { name, ...(namedColumns(names) ?? { amplitude: name + 1, phase: name + 2 }) };

  const written: WrittenConstituent[] = [];
  const notes: string[] = [];
  const sides = sideCollector(new Map(names.entries()));
  for (const [index, row] of rows.entries()) {
    if (index === headerAt) continue;
    const words = wordsOf(row, aligned);
    const [amplitude, phase] = [columns.amplitude, columns.phase].map((column) => {
      const [token, more] = tokensOf({ line: row.line, cells: [(words[column] ?? '').replace(/[°º]$/, '')] }, false);
      return token?.kind === 'number' && !more ? token : null;
    });
    const given = words[columns.name] ?? '';
    const known = given.toUpperCase() === MEAN_LEVEL ? MEAN_LEVEL : constituentName(given);
    if (index < headerAt || (!known && !(amplitude && phase))) {
      notes.push(row.cells.join(' '));
      continue;
    }
    if (!known)
      return refuseLine(table, row.line, `"${given}" is not a known constituent: correct its name, or remove it`);
    if (!amplitude || amplitude.value < 0 || (known !== MEAN_LEVEL && !(phase && Math.abs(phase.value) <= 720))) {
      return refuseLine(table, row.line, `${known} needs an amplitude and a phase in degrees`);
    }
    if (!aligned && words.findLastIndex(Boolean) >= Math.max(names.length, name + 3))
      refuseLine(table, row.line, 'has more values than there are columns');
    if (written.some((other) => other.name === known))
      refuseLine(table, row.line, `${known} is given twice: remove one`);
    for (const [column, word] of aligned ? [] : words.entries())
      if (!Object.values(columns).includes(column) && word.length < 20) sides.add(column, word);
    written.push({
      line: row.line,
      name: known,
      amplitude: amplitude.value,
      unit: amplitude.unit,
      phaseDeg: phase?.value ?? 0,
    });
  }

  const phaseName = names[columns.phase] ?? '';
  const about = /gmt|utc|greenwich/i.test(phaseName)
    ? []
    : [phaseName, ...notes.filter((note) => /phase|fase|zone|huso|meridian/i.test(note) && !/\w\/\w/.test(note))];
  const zone = statedZone({ header: phaseName, notes: about });
  if (
    about.some((note) => saysLocalTime(note) || /(meridiano?|zone|huso)\W{0,4}0*[1-9]/i.test(note)) ||
    /kappa/i.test(phaseName) ||
    (zone && zone.offsetAt(0) !== 0)
  )
    refuseTable(table, GREENWICH);
  if (/\brad/i.test(phaseName)) refuseTable(table, 'the phases must be in degrees');
  return { written, remarks: { header: names[columns.amplitude] ?? '', notes }, sides: sides.columns() };
}
