import { item, median } from '../../core/base/maths.ts';
import { LENGTH_UNITS } from '../../core/setup/fields.ts';
import type { Datum } from '../tables/datums.ts';
import { type Columns, quantityReader, readColumns } from '../tables/quantities.ts';
import { readRows, refuseLine, refuseTable, type Table } from '../tables/rows.ts';
import type { SideColumn } from '../tables/side-columns.ts';
import { asUnit } from '../tables/words.ts';
import { COLUMNS, type Measure, notedUnits, sidesOf, surveyDatum, unitColumnFor, unusedIn } from './survey-claims.ts';

export interface SurveyOptions {
  unit?: string | undefined;
  distanceUnit?: string | undefined;
  zeroAboveChartDatum?: number | undefined;
}

export interface Survey {
  /** Distance and depth in metres. */
  depths: [number, number][];
  datum: Datum | null;
  /** That its depths were written in. */
  unit: string;
  ignored: string[];
  doubts: string[];
}

interface Sheet {
  table: Table;
  columns: Columns<Measure>;
  sides: SideColumn[];
}

interface Measured {
  metres: number[];
  unit: string;
  /** Neither the file nor the config gives the unit. */
  guessed: boolean;
  doubts: string[];
}

const KEYS = { depth: 'unit', distance: 'distanceUnit' } as const;

function measure(name: Measure, { table, columns, sides }: Sheet, options: SurveyOptions): Measured {
  const [given, noted, beside] = [options[KEYS[name]], notedUnits(name, columns), unitColumnFor(name, columns, sides)];
  const read = quantityReader(table, columns);
  const used = new Set<string | undefined>();
  const metres = columns.records.map((record) => {
    const { value, unit: own } = read(record, name);
    const cell = (beside === undefined ? '' : record.row[beside]) ?? '';
    const inColumn =
      cell === '' ? null : (asUnit(cell) ?? refuseLine(table, record.line, `"${cell}" is not a unit of length`));
    if (own && inColumn && own !== inColumn)
      refuseLine(
        table,
        record.line,
        `its ${name} is said to be in both ${own} and ${inColumn}: correct the one that is wrong`,
      );
    if (beside !== undefined && !own && !inColumn && !given)
      refuseLine(table, record.line, `has no unit for its ${name}: fill it in`);
    const stated = own ?? inColumn ?? (noted.length === 1 ? noted[0] : undefined);
    if (stated && given && stated !== given)
      refuseTable(
        table,
        `the file says ${stated}, but surveyedDepths.${KEYS[name]} is ${given}: remove the one that is wrong`,
      );
    used.add(stated ?? given);
    return value * (LENGTH_UNITS[stated ?? given ?? 'm'] ?? 1);
  });
  const unit = [...used].map((each) => each ?? 'm').join(' and ');
  const contrary = noted.filter((each) => !used.has(each));
  const doubts =
    contrary.length > 0 && (name === 'depth' || noted.length === 1)
      ? [`each ${name} is read in ${unit}, but a note says ${contrary.join(' and ')}`]
      : [];
  return { metres, unit, guessed: used.has(undefined), doubts };
}

/** `reach` is what a file that names no unit must agree with when read as metres. */
function profileOf(
  { table, columns }: Sheet,
  distances: Measured,
  depths: Measured,
  reach: { depth: number; length: number },
): Survey['depths'] {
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

export function readSurvey(
  text: string,
  path: string,
  options: SurveyOptions,
  reach: { depth: number; length: number },
): Survey {
  // A chainage of 6+000 is 6,000 m.
  const table = readRows(text.replace(/(?<=^|[\s,;"])(\d+)\+(\d{3})(?!\d)/gm, '$1$2'), path);
  const columns = readColumns(table, COLUMNS, ['distance', 'depth']);
  const sheet = { table, columns, sides: sidesOf(columns) };
  const [distances, depths] = [measure('distance', sheet, options), measure('depth', sheet, options)];
  const { ignored, doubts } = unusedIn(sheet.sides);
  const zero = options.zeroAboveChartDatum ?? 0;
  return {
    depths: profileOf(sheet, distances, depths, reach).map(([distance, depth]) => [distance, depth - zero]),
    datum: surveyDatum(table, columns, sheet.sides),
    unit: depths.unit,
    ignored,
    doubts: [...doubts, ...distances.doubts, ...depths.doubts],
  };
}
