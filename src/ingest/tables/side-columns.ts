import { asDatum, type Datum, datumNamed } from './datums.ts';
import { asUnit, plain } from './words.ts';

/** The columns beside the ones that are read. Each is understood, or known to be harmless, or reported. */

export interface SideColumn {
  name: string;
  column: number;
  /** Its different texts in their order, up to a limit. */
  values: Set<string>;
}

export type Subject = 'unit' | 'zone' | 'datum' | 'place' | 'quality' | 'harmless' | 'unknown';

const MOST_VALUES = 40;

const SUBJECTS: readonly [Subject, RegExp][] = [
  ['harmless', /horizontal|geodetic/],
  ['unit', /\b(units?|uom|unidad(es|e)?|unites?|eenheid|einheit)\b/],
  ['zone', /zone\b|\b(tz|huso|zona)\b|\b(utc|gmt|time) offset|^offset$/],
  ['datum', /datum|\bref(erence?|erencia)?\b|reflevel|hoedanigheid|bezug|^(zero|cero)$/],
  ['quality', /flag|quality|\bqc|^q$|status|calidad/],
  [
    'harmless',
    /sun(rise|set)|moon|luna|sigma|error|coef|residu|surge|^(id|no?\.?|#|index|cycle)$|week|^(day|dia)$|type|tipo|high.?low|^h.?l$|event|^(lat|lon)\w*$|temp|wind|speed/,
  ],
  [
    'place',
    /\b(station|location|site|port|place|harbou?r|gauge|estacion|estacao|puerto|porto|lugar|locatie|meetpunt|pegel|stn)|^(name|nombre|naam)$/,
  ],
];

const isNumeric = (text: string): boolean => /^[-+−]?[\d.,:/ -]+$/.test(text);

/** A lone capital is a flag, and a lone small m among other letters too. */
function unitOfCell(cell: string, only: boolean): string | null {
  return cell.length > 1 || (only && cell === 'm') ? asUnit(cell.replace(/^[([]|[)\].]$/g, '')) : null;
}

/** By its name, or else by what it holds. `isZone` knows the names of time zones. */
export function subjectOf({ name, values }: SideColumn, isZone: (text: string) => boolean = () => false): Subject {
  const texts = [...values];
  const named = SUBJECTS.find(([, pattern]) => pattern.test(plain(name)))?.[0];
  if (named === 'datum' && texts.every(isNumeric)) return 'unknown';
  if (named && named !== 'harmless' && named !== 'quality') return named;
  if (texts.some((text) => unitOfCell(text, texts.length === 1 && !named))) return 'unit';
  if (texts.some((text) => !isNumeric(text) && text.length > 1 && isZone(text))) return 'zone';
  if (texts.some((text) => asDatum(text) && text.length > 2) || (texts.length === 1 && texts[0] === 'CD'))
    return 'datum';
  return named ?? 'unknown';
}

export function unitsOf({ values }: SideColumn): (string | null)[] {
  return [...values].map((text) => unitOfCell(text.toLowerCase(), true));
}

/** In a column that is named for them every text is a datum. Elsewhere only those that we know are. */
export function datumsOf({ name, values }: SideColumn): Datum[] {
  const named = SUBJECTS.find(([, pattern]) => pattern.test(plain(name)))?.[0] === 'datum';
  return [...values].flatMap((text) => (named ? datumNamed(text) : (asDatum(text) ?? [])));
}

export function sideName({ name, column }: SideColumn): string {
  return name ? `"${name}"` : `column ${column + 1}`;
}

/** Gathers the texts of the columns that are not read. */
export function sideCollector(names: ReadonlyMap<number, string>): {
  add(column: number, text: string): void;
  columns(): SideColumn[];
} {
  const found: SideColumn[] = [];
  return {
    add(column, text) {
      if (text === '' || text === '-') return;
      found[column] ??= { name: names.get(column) ?? '', column, values: new Set() };
      const { values } = found[column];
      // Numbers soon fill the list, and must not crowd out a word further down.
      if (values.size < MOST_VALUES || (values.size < 10 * MOST_VALUES && !isNumeric(text))) values.add(text);
    },
    columns: () => found.filter(Boolean),
  };
}
