import { item, median } from '../../core/base/maths.ts';
import { LENGTH_UNITS } from '../../core/setup/fields.ts';
import { quantityReader, readColumns } from '../tables/quantities.ts';
import { readRows, refuseLine, refuseTable } from '../tables/rows.ts';
import { plain, unitsIn } from '../tables/words.ts';
import { statedDatum } from '../tide/statements.ts';

export interface SurveyOptions {
  unit?: string | undefined;
  distanceUnit?: string | undefined;
}

const COLUMNS = { distance: /^(dist|chainage|progresiva|abscisa|pk\b|kp\b|km\b)/, depth: /depth|prof|sonda|sounding/ };

/** Distance and depth in metres. `reach` is what a file that names no unit must agree with when read as metres. */
export function readSurvey(
  text: string,
  path: string,
  options: SurveyOptions,
  reach: { depth: number; length: number },
): [number, number][] {
  // A chainage of 6+000 is 6,000 m.
  const table = readRows(text.replace(/(?<=^|[\s,;"])(\d+)\+(\d{3})(?!\d)/gm, '$1$2'), path);
  const columns = readColumns(table, COLUMNS, ['distance', 'depth']);
  const datum = statedDatum({
    header: columns.names.depth ?? '',
    notes: columns.notes.map((note) => note.replace(/(depths?|profundidad\w*|sondas?) (below|bajo)/i, '')),
  });
  if (datum !== null && datum !== 'chart')
    refuseTable(table, `its depths are below ${datum}: reduce them to chart datum`);
  const read = quantityReader(table, columns);
  const keys = { depth: 'unit', distance: 'distanceUnit' } as const;

  function column(name: 'distance' | 'depth'): { metres: number[]; guessed: boolean } {
    const given = options[keys[name]];
    const other = COLUMNS[name === 'depth' ? 'distance' : 'depth'];
    const clauses = columns.notes
      .flatMap((note) => note.split(/[,;.]| and | y /))
      .filter((note) => !other.test(plain(note)));
    const noted = new Set(
      clauses.filter((note) => COLUMNS[name].test(plain(note)) || /unit|unidad/i.test(note)).flatMap(unitsIn),
    );
    let guessed = false;
    const metres = columns.records.map((record) => {
      const { value, unit } = read(record, name);
      const stated = unit ?? (noted.size === 1 ? [...noted][0] : undefined);
      if (stated && given && stated !== given)
        refuseTable(
          table,
          `the file says ${stated}, but surveyedDepths.${keys[name]} is ${given}: remove the one that is wrong`,
        );
      guessed ||= !stated && !given;
      return value * (LENGTH_UNITS[stated ?? given ?? 'm'] ?? 1);
    });
    return { metres, guessed };
  }

  const [distances, depths] = [column('distance'), column('depth')];
  const usual = median(depths.metres);
  if (usual < 0 && reach.depth > 0)
    refuseTable(table, 'its depths are negative: give them as positive below chart datum');
  if (depths.guessed && usual > 1.5 * reach.depth)
    refuseTable(
      table,
      "names no unit, and in metres its depths are far beyond the reach's: set surveyedDepths.unit to m or ft",
    );
  const rows = columns.records.map(({ line }, index) => ({
    line,
    distance: item(distances.metres, index),
    depth: item(depths.metres, index),
  }));
  if (rows.every(({ distance }, index) => index === 0 || distance < item(rows, index - 1).distance)) rows.reverse();
  if (distances.guessed && item(rows, rows.length - 1).distance < reach.length / 100) {
    refuseTable(
      table,
      'names no unit, and in metres its distances cover almost none of the reach: set surveyedDepths.distanceUnit',
    );
  }
  const survey: [number, number][] = [];
  for (const { line, distance, depth } of rows) {
    const last = survey.at(-1);
    if (distance < (last?.[0] ?? 0))
      refuseLine(table, line, 'its distance is less than the one before: put them in order from the sea');
    if (depth < -10 || depth > 11_000 || (depth > 10 * usual && /^9+\.?9*$/.test(`${depth}`)))
      refuseLine(table, line, `${depth} m is not a depth: correct or remove the row`);
    // Several soundings across the channel at one distance: the least counts.
    if (last?.[0] === distance) last[1] = Math.min(last[1], depth);
    else survey.push([distance, depth]);
  }
  return survey;
}
