import { plain, unitsIn } from '../tables/words.ts';
import { type Zone, zoneNamed } from './zones.ts';

/** What a file's header and its titles and footnotes say about its numbers. Whatever is said two ways is left open. */

export interface Remarks {
  /** The names of the columns that are read. */
  header: string;
  notes: string[];
}

export function statedUnit({ header, notes }: Remarks): string | null {
  const about = (pattern: RegExp): string[] => notes.filter((note) => pattern.test(plain(note))).flatMap(unitsIn);
  const found = [
    unitsIn(header),
    about(/\bunits?\b|unidad/),
    about(/height|level|altura|nivel|tide|marea|amplitud|\b(in|en) (m|f|c|p)/),
  ]
    .map((units) => [...new Set(units)].filter((unit) => ['m', 'cm', 'mm', 'ft'].includes(unit)))
    .find((units) => units.length > 0);
  return found?.length === 1 ? (found[0] ?? null) : null;
}

const SHIFTING = /daylight|summer|verano|\b(dst|ldt)\b|\b(add|subtract|sum[ae]r?|rest[ae]r?|anad[ai]r?)\b/;
const LOCAL = /\b(local|lst|oficial|official|legal|huso)\b/;

function zoneIn(texts: readonly string[]): Zone | null {
  // A zone after a time of day belongs to that time, as in "printed at 12:00 UTC".
  const text = texts.join('\n').replace(/\d\d:\d\d(:\d\d)? ?([AP]M )?[A-Z]{1,4}\b/g, '');
  const named = (pattern: RegExp): Zone[] => (text.match(pattern) ?? []).flatMap((name) => zoneNamed(name) ?? []);
  const regions = named(/\b(?:Africa|America|Asia|Atlantic|Australia|Canada|Europe|Indian|Pacific|US)\/[\w/-]+/gi);
  const offsets = named(/(?<![a-z])(?:utc|gmt) ?[-+−–] ?\d\d?(?::?\d\d)?/gi);
  const words = plain(text);
  const short = LOCAL.test(words)
    ? []
    : [...named(/(?<![a-z])(?:utc|gmt)(?![a-z])/gi), ...named(/(?<![A-Za-z])[A-Z]{2,4}(?![A-Za-z])/g)];
  const [first, ...others] =
    regions.length > 0 ? regions : SHIFTING.test(words) ? [] : offsets.length > 0 ? offsets : short;
  return first && others.every((zone) => zone.offsetAt(0) === first.offsetAt(0)) ? first : null;
}

export function statedZone({ header, notes }: Remarks): Zone | null {
  const cautions = notes.filter((note) => SHIFTING.test(plain(note)));
  return zoneIn([header, ...cautions]) ?? zoneIn([header, ...notes]);
}

export function saysLocalTime(text: string): boolean {
  return LOCAL.test(plain(text));
}

const OTHER_DATUM =
  /\b(msl|mtl|mhh?w|mlw|navd ?(88)?|ngvd|cgvd ?\d*|stnd|odn|nmm|mean (sea|tide) level|station datum|ordnance datum|nivel medio( del mar)?)\b(?![a-z ]{0,12}[:=]? *[-+]?\d+[.,]\d)/;
const CHART_DATUM =
  /\b(mllw|chart datum|lowest astronomical|plano de reduccion|cero hidrografico|nivel de reduccion)\b/;

/** The zero of the heights: `chart`, the name of another, or null if the file does not say. */
export function statedDatum({ header, notes }: Remarks): string | null {
  const texts = [header, ...notes].map(plain);
  const other = texts.map((text) => OTHER_DATUM.exec(text)?.[1]).find(Boolean);
  return other ?? (texts.some((text) => CHART_DATUM.test(text)) ? 'chart' : null);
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
