import { KNOT } from '../core/base/units.ts';
import { expectedFor } from '../core/monitor/measured-squat/expected.ts';
import type { Measurement } from '../core/review/measurements.ts';
import { type Conduct, passageOf, TALLIES } from '../core/review/passage.ts';
import type { Validation } from '../core/review/schemas.ts';
import { statisticsOf } from '../core/review/statistics.ts';
import { validate } from '../core/review/validate.ts';
import { LENGTH_UNITS } from '../core/setup/fields.ts';
import { keyName, problemsOf } from '../core/setup/problems.ts';
import { flowOfCase, lyingOfCase, squatCaseSchema } from '../core/ship/squat/case.ts';
import { canPredict } from '../core/ship/squat/flow.ts';
import { quantityReader, readColumns } from './tables/quantities.ts';
import { readRows, refuseLine, refuseTable } from './tables/rows.ts';

const COLUMNS = {
  length: /^(length|lpp|eslora)/,
  beam: /^(beam|manga)/,
  draught: /^(draught|draft|calado)/,
  block: /^(block|cb$)/,
  depth: /^(depth|water ?depth|profundidad)/,
  speed: /^(speed|velocidad)/,
  width: /^(width|ancho)/,
  bankSlope: /^bank ?slope/,
  outsideDepth: /^outside ?depth/,
  bankDistance: /^bank ?distance/,
  bow: /^(bow|proa)/,
  stern: /^(stern|popa)/,
  squat: /^(squat|asentamiento)/,
  transit: /^(transit|transito)/,
};
const REQUIRED = ['length', 'beam', 'draught', 'block', 'depth', 'speed'] as const;
const UNCERTAINTY = 0.02;

const UNKNOWN = Number.NaN;
const NO_REACH: Conduct = {
  reach: '',
  seconds: 0,
  underWayS: 0,
  underMarginS: 0,
  overSpeedS: 0,
  leastMargin: UNKNOWN,
  draught: UNKNOWN,
  designSquat: UNKNOWN,
  designSpeedKn: UNKNOWN,
  designDraught: UNKNOWN,
  tally: new Array(TALLIES.length).fill(0),
};

/** Validates squat that was measured elsewhere. Rows are independent unless they name the same transit. */
export function validateTable(text: string, path: string): Validation {
  const table = readRows(text, path);
  const columns = readColumns(table, COLUMNS, REQUIRED);
  const { names, records } = columns;
  if ((names.bow ?? names.stern ?? names.squat) === undefined)
    refuseTable(table, `needs the columns ${REQUIRED.join(', ')}, and bowSquat and sternSquat, or squat`);
  if (/\/|km|mph/i.test(names.speed ?? '')) refuseTable(table, 'its speeds must be in knots');
  const read = quantityReader(table, columns);
  const transits = new Map<string | number, Measurement[]>();
  for (const record of records) {
    const keys = (Object.keys(record.cells) as (keyof typeof COLUMNS)[]).filter(
      (key) => key !== 'transit' && record.cells[key],
    );
    const given = Object.fromEntries(
      keys.map((key) => {
        const { value, unit } = read(record, key);
        return [key, value * (LENGTH_UNITS[unit ?? 'm'] ?? 1)];
      }),
    );
    const checked = squatCaseSchema.safeParse(given);
    if (!checked.success)
      refuseLine(
        table,
        record.line,
        problemsOf(squatCaseSchema, given, checked.error)
          .map((problem) => `${keyName(problem.path)}: ${problem.message}`)
          .join('; '),
      );
    const [flow, speed] = [flowOfCase(checked.data), checked.data.speed * KNOT];
    const value = Math.max(...[given.bow, given.stern, given.squat].filter((each) => each !== undefined));
    if (!(value >= 0 && value <= 10)) refuseLine(table, record.line, 'needs a squat from 0 to 10 m, positive downward');
    if (!canPredict(flow, speed))
      refuseLine(table, record.line, 'the ship is aground or at the critical speed, where no formula holds');
    const whole = given.bow !== undefined && given.stern !== undefined;
    const key = record.cells.transit || record.line;
    const measurement: Measurement = {
      ...expectedFor(flow, speed, lyingOfCase(checked.data, flow)),
      ends: whole ? { bow: given.bow ?? 0, stern: given.stern ?? 0 } : undefined,
      value,
      basis: whole ? 'bow-and-stern' : 'antenna',
      factor: whole ? 1 : 3,
      uncertainty: UNCERTAINTY,
      byGround: false,
      meeting: false,
      time: 0,
      distance: null,
      reach: null,
    };
    if (!transits.get(key)?.push(measurement)) transits.set(key, [measurement]);
  }
  const groups = [...transits.values()];
  const digests = groups.map((rows, id) => ({
    id,
    start: '',
    channel: '',
    passages: [passageOf(NO_REACH, rows)],
    leftOut: {},
  }));
  return { ...validate(statisticsOf(digests), { simulated: false, measurementsOf: () => groups.flat() }), reaches: [] };
}
