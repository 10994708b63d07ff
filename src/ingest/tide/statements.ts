import { plain, unitsIn } from '../tables/words.ts';
import { type Zone, zoneNamed } from './zones.ts';

/** What a file's header and its titles and footnotes say about its numbers. Whatever is said two ways is left open. */

export interface Remarks {
  /** The names of the columns that are read. */
  header: string;
  notes: string[];
}

export function isFactual(note: string): boolean {
  return !/multipl|conver|divid|distan/.test(plain(note));
}

export function statedUnit({ header, notes }: Remarks): string | null {
  const factual = notes.filter(isFactual);
  const about = (pattern: RegExp): string[] => factual.filter((note) => pattern.test(plain(note))).flatMap(unitsIn);
  const found = [
    unitsIn(header),
    about(/\bunits?\b|unidad/),
    about(/height|level|altura|nivel|tide|marea|amplitud|predic|valu|valor|dat[ao]|^\W*(in|en) /),
  ]
    .map((units) => [...new Set(units)].filter((unit) => ['m', 'cm', 'mm', 'ft'].includes(unit)))
    .find((units) => units.length > 0);
  return found?.length === 1 ? (found[0] ?? null) : null;
}

const SUMMER = /daylight|summer|verano|\b(dst|ldt|bst)\b/;
const ADVICE = /\b(add|subtract|sum[ae]r?|sumarse|rest[ae]r?|anad[ai]r?|agreg[au]\w*)\b/;
const NOT_ADJUSTED = /\b(not|no|sin)\b.{0,30}(daylight|summer|verano|dst)/;
const LOCAL = /\b(local|lst|oficial|official|legal|huso)\b/;
/** UTC is named only as what the table's zone is measured from. */
const RELATIVE = /offset|behind|ahead|atras|adelant|diferen|\b(utc|gmt)\W{1,4}\d|\b(utc|gmt) ?\/|\(utc.{3,7}\) \w/;
const PLAINLY_UTC =
  /\b(times?|horas?|zone)\W+((are|is|in|en|given|expresadas)\W+)*(ut|utc|gmt)\b(?!\W{0,4}\d| ?\/| offset)/;

export function zoneIn(texts: readonly string[]): Zone | null {
  // A zone after a time of day belongs to that time, as in "printed at 12:00 UTC".
  const cleaned = texts.map((text) => text.replace(/\d\d:\d\d(:\d\d)? ?([AP]M )?[A-Z]{1,4}\b/g, ''));
  const [text, lines] = [cleaned.join('\n'), cleaned.map(plain)];
  const says = (pattern: RegExp): boolean => lines.some((line) => pattern.test(line));
  const named = (pattern: RegExp): Zone[] => (text.match(pattern) ?? []).flatMap((name) => zoneNamed(name) ?? []);
  const agreed = ([first, ...others]: Zone[]): Zone | null =>
    first && others.every((zone) => zone.offsetAt(0) === first.offsetAt(0)) ? first : null;
  const regions = named(/\b(?:Africa|America|Asia|Atlantic|Australia|Canada|Europe|Indian|Pacific|US)\/[\w/-]+/gi);
  if (regions.length > 0) return agreed(regions);
  if (lines.some((line) => SUMMER.test(line) && !ADVICE.test(line) && !NOT_ADJUSTED.test(line))) return null;
  const offsets = named(/(?<![a-z])(?:utc|gmt) ?[-+−–] ?\d\d?(?::?\d\d)?(?![\d:]|[.,]\d|\) [A-Z])/gi);
  if (says(PLAINLY_UTC)) return offsets.length === 0 || says(ADVICE) ? zoneNamed('UTC') : null;
  if (offsets.length > 0) return agreed(offsets);
  if (says(LOCAL) || says(ADVICE) || says(RELATIVE)) return null;
  return agreed([...named(/(?<![a-z])(?:utc|gmt)(?![a-z])/gi), ...named(/(?<![A-Za-z])[A-Z]{2,4}(?![A-Za-z])/g)]);
}

export function statedZone({ header, notes }: Remarks): Zone | null {
  return zoneIn([header, ...notes.filter((note) => SUMMER.test(plain(note)))]) ?? zoneIn([header, ...notes]);
}

/** Whether the table keeps standard time through the summer. */
export function saysStandardTime({ header, notes }: Remarks): boolean {
  const lines = [header, ...notes].map(plain);
  if (lines.some((line) => SUMMER.test(line)))
    return lines.some((line) => NOT_ADJUSTED.test(line) || (SUMMER.test(line) && ADVICE.test(line)));
  return lines.some((line) => /\blst\b|standard time|hora (estandar|solar)/.test(line));
}

export function saysLocalTime(text: string): boolean {
  return LOCAL.test(plain(text));
}

export function statedDateOrder({ header, notes }: Remarks): 'dmy' | 'mdy' | null {
  const text = plain([header, ...notes].join('\n'));
  const [dayFirst, monthFirst] = [
    /\b(dd?|day|dia)[-/.](mm?|month|mes)\b/.test(text),
    /(?<![-/.])\b(mm?|month|mes)[-/.](dd?|day|dia)\b/.test(text),
  ];
  return dayFirst === monthFirst ? null : dayFirst ? 'dmy' : 'mdy';
}

export function statedYear({ notes }: Remarks): number | null {
  const years = new Set(notes.flatMap((note) => /\b(?:year|ano)\W{1,3}((?:19|20)\d\d)\b/.exec(plain(note))?.[1] ?? []));
  return years.size === 1 ? Number([...years][0]) : null;
}
