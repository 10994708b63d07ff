import { stringify } from 'yaml';
import { InputError } from '../../core/base/input-error.ts';
import { bothMethods, configOf } from '../../core/design/design.ts';
import { NAMES } from '../../core/design/names.ts';
import { type Design, type LegDesign, type Term, toDredge } from '../../core/design/result.ts';
import { criterionValues, METHOD_NAMES, shortly, termValue } from '../../core/design/wording.ts';
import { loadStudy } from '../../ingest/config/study.ts';
import { log, print, printJson, table } from '../output.ts';

const rowsOf = (terms: readonly Term[]): string[][] =>
  terms.map((each) => [`    ${NAMES[each.id][0]}`, termValue(each), each.source]);

function legInWords({ name, width, speedKn, ships, terms }: LegDesign): string {
  const ofShips = ships.flatMap((ship) => [
    [`  ${ship.name}: width`, `${shortly(ship.width)} m`, `${shortly(ship.beams)} B`],
    ...rowsOf(ship.widthTerms),
    [`  ${ship.name}: water`, `${shortly(ship.depth)} m`],
    ...rowsOf(ship.depthTerms),
  ]);
  return `${name}: ${shortly(width)} m wide at ${speedKn} kn\n${table([...rowsOf(terms), ...ofShips])}`;
}

function inWords({ method, legs, bends, variants, terms, failed, notes }: Design): string[] {
  return [
    '',
    `== ${METHOD_NAMES[method]} ==`,
    ...(terms.length > 0 ? [table(rowsOf(terms))] : []),
    ...variants.map(
      ({ askedKn, speedKn, width, chartDepth, chosen, problem }) =>
        `Variant ${shortly(askedKn, 1)} kn: ${speedKn === null ? '' : `${speedKn} kn, ${shortly(width)} m wide, ${shortly(chartDepth)} m deep`}${chosen ? ', chosen' : ''}${problem ? ` (${problem})` : ''}`,
    ),
    ...legs.map(legInWords),
    ...bends.map(
      ({ after, turnDeg, radius, widthNeeded, width }) =>
        `Bend of ${shortly(turnDeg)}° after ${after}: radius ${shortly(radius)} m; needs ${shortly(widthNeeded)} m, and is made ${shortly(width)} m wide (section 3.4)`,
    ),
    ...failed.map((each) => `FAILS: ${NAMES[each.id][0]} (${each.about}): ${criterionValues(each).join(' against ')}`),
    ...notes.map((note) => `Note: ${NAMES[note][0]}`),
  ];
}

function sideBySide(outcomes: readonly Design[]): string {
  const row = (name: string, of: (design: Design) => string): string[] => [name, ...outcomes.map(of)];
  return table([
    ['', ...outcomes.map(({ method }) => METHOD_NAMES[method])],
    row('Width', ({ width, governingShip }) => `${shortly(width)} m (${governingShip})`),
    row(
      'Below chart datum',
      ({ chartDepth, depthGoverningShip }) => `${shortly(chartDepth)} m (${depthGoverningShip})`,
    ),
    row('To dredge', (design) => {
      const size = toDredge(design);
      return size ? `${shortly(size.width)} × ${shortly(size.chartDepth)} m` : '';
    }),
    row('Least tide', ({ legs }) => `${shortly(Math.min(...legs.map(({ tide }) => tide)))} m`),
    row('Speed', ({ legs }) => `${[...new Set(legs.map(({ speedKn }) => speedKn))].join(', ')} kn`),
    row('Lanes', ({ lanes }) => `${lanes}`),
    row('Failed criteria', ({ failed }) => `${failed.length}`),
  ]);
}

export default function design(path: string, options: { json?: boolean; reaches?: boolean }): void {
  const { study, warnings } = loadStudy(path);
  for (const warning of warnings) log(`Warning: ${warning}`);
  const [own, other] = bothMethods(study);
  if ('refused' in own) throw new InputError(`${path}: ${own.refused}`);
  if (options.reaches) {
    const lacking = (['legs', 'start'] as const).find((key) => !study[key]);
    if (lacking) throw new InputError(`${path}: ${lacking}: is missing: --reaches needs it for the centre line`);
    for (const { id, about } of own.failed) log(`Warning: the design fails: ${NAMES[id][0]} (${about})`);
    if (options.json) printJson(configOf(study, own));
    else print('# Add the ship, the tide and the sources.', stringify(configOf(study, own)).trimEnd());
  } else if (options.json) printJson({ ...own, other });
  else
    print(
      sideBySide('refused' in other ? [own] : [own, other]),
      ...inWords(own),
      ...('refused' in other
        ? ['', `No comparison with ${METHOD_NAMES[other.method]} (${other.refused})`]
        : inWords(other)),
    );
}
