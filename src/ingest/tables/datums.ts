import { plain, unitsIn } from './words.ts';

/** What a file says about the zero of its heights or depths. */

export interface Datum {
  /** In capitals, and the same for each way of writing it. */
  name: string;
  /** Charts are drawn to it. Any other needs its height above chart datum. */
  isChart: boolean;
}

/** The name for a chart datum that is not named further. */
export const CHART = 'chart datum';

const CHART_DATUMS: readonly [string, RegExp][] = [
  ['MLLW', /\bmllw\b|mean lower low/],
  ['LAT', /\blat\b|lowest astronomical/],
  ['MLWS', /\bmlws\b|mean low water springs?/],
  ['LLWLT', /\bllwlt\b|lower low water,? large/],
  [
    CHART,
    /\b(a?cd|cdl|m ?a?cd|nrs|skn|zhp?|lwd|islw|chart|lowest|bajamar|sjokartnull|seekartennull)\b|(plano|nivel) de (reduccion|reducao)|[cz]ero (hi|hy)dro|cero del puerto|low water datum/,
  ],
];
const OTHER_DATUMS: readonly [string, RegExp][] = [
  ['MSL', /\b(a?msl|nmm|mean sea level|sea level datum|nivel medio|niveau moyen)\b/],
  ['MTL', /\b(mtl|mean tide level)\b/],
  ['STND', /\b(stnd|station (datum(?! ?:)|zero))\b/],
  [
    'gauge zero',
    /\b(pnp|pegelnull\w*|(tide )?gauge (zero|datum)|(gauge|staff)'s zero|zero of the (tide )?gauge|cero del mareografo|redmar)\b/,
  ],
  ['ODN', /\b(odn|m ?a?od|aod|ordnance datum(?! ?:))\b/],
  ['NAVD88', /\bnavd ?(88)?\b/],
  ['TAW', /\bm?taw\b/],
  ['NAP', /\b(c?m)?nap\b/],
  ['NHN', /\b(m?nhn|normalhohennull|normalnull)\b/],
  ['the ellipsoid', /\bellipsoid(al)?\b|\belipsoid(e|al)\b/],
  [
    '',
    /\b(mhh?ws?|mhwn|mlwn?|dtl|m?ahd|ngvd ?\d*|(cgvd|igld|nzvd|evrf|egm) ?\d*|(ign|dvr) ?\d+|(nn|rh) ?(19|20)\d\d|n2000|n60|bscd\w*|ngf|wgs ?84 height|vertical datum(?! ?:)(?! is))\b/,
  ],
];

/** `Datum: X`, and keys that end so, such as `metadata reflevelcode: CD`. */
const LABELLED =
  /(?:^|\s|\W)(?<!horizontal |geodetic )(?:datum|referencia|reference(?: level| plane)?|ref ?level|hoedanigheid|hohenniveau|bezug\w*)(?: ?(?:code|name|information))?\s*[:=]\s*([a-z].{0,60})/;
/** "Heights in metres above X". */
const RELATIVE =
  /\b(?:heights?|levels?|tides?|values?|depths?|soundings?|data|predictions?|alturas?|niveles|profundidad\w*|sondas?)\b[^.;:]{0,40}?\b(?:above|below|relative to|referred to|refer to|referenced to|reduced to|with respect to|sobre|bajo|referid[ao]s al?|respecto (?:de|a)l?) (?:the |el |la )?([a-z][a-z0-9' ]{1,30})/;
/** One that only explains chart datum: "2 m below mean sea level", or "mean sea level: 2.0 m". */
const EXPLAINS = /\d ?[a-z]* (?:below|under|above|bajo|sobre|(?:por )?debajo) (?:the |del? |el )?[a-z0-9 ]+/g;
const GIVES_A_LEVEL = /[a-z][a-z0-9 ()]{1,40}(?:[:=]| is) *[-+]?\d+[.,]\d+/g;
const NOT_A_ZERO = /^(zero|which|this|that|are|is|were|normal|average|predict|table|surface|keel|water ?line)\b/;

function known(text: string): Datum | null {
  const chart = CHART_DATUMS.find(([, pattern]) => pattern.test(text));
  const other = otherIn(text);
  return chart ? { name: chart[0], isChart: true } : other;
}

function otherIn(text: string): Datum | null {
  for (const [name, pattern] of OTHER_DATUMS) {
    const found = pattern.exec(text)?.[0];
    if (found) return { name: name || found.replaceAll(' ', '').toUpperCase(), isChart: false };
  }
  return null;
}

/** A text that is known to name a datum. One that is not in our lists is no chart datum. */
export function datumNamed(text: string): Datum {
  const words = plain(text);
  return known(words) ?? { name: words.toUpperCase().slice(0, 30).trim(), isChart: false };
}

/** A cell that holds nothing but the name of a datum that we know. */
export function asDatum(cell: string): Datum | null {
  return /^[\p{L}\d' ]{2,30}$/u.test(cell) && cell.split(' ').length <= 4 && !/^(lowest|bajamar)$/i.test(cell)
    ? known(plain(cell))
    : null;
}

/** Above a column of heights, capitals beside the unit are a datum, whether or not we know it: `m TAW`, `(cm+NAP)`. */
export function datumOfColumn(name: string): Datum | null {
  const bare = name.replace(/_+\d+\b/g, '');
  const named =
    /\b(?:above|below|over|sobre|bajo|boven|[uü]ber|t\.?o\.?v\.?|rel\.?(?:ative)?(?: to)?) +(?:the |el )?(\p{L}[\p{L}\d ]+)/iu.exec(
      bare,
    )?.[1];
  if (named && !NOT_A_ZERO.test(plain(named)) && unitsIn(named).join() !== plain(named)) return datumNamed(named);
  const beside = /(?:\b(?:[cm]?m|ft)[ +_,/]+|\((?=[A-Z]{2,6}\d*\)))([A-Z]{2,6}\d*)\b/.exec(bare)?.[1];
  const harmless = !beside || /^(UTC?|GMT|[HL]W\d?|[CM]M|FT|FEET|MTS?|MET\w+|PIES|PRED|OBS|[A-Z]{1,3}T)$/.test(beside);
  return known(plain(bare)) ?? (harmless ? null : datumNamed(beside));
}

/** What one title or footnote says. Most say nothing. */
export function datumOfNote(note: string): Datum | null {
  const text = plain(note);
  const labelled = LABELLED.exec(text)?.[1];
  // In German and Dutch, Datum is the date.
  if (labelled && !/^(wgs|etrs|nad ?83|https?:|[a-z]+,? \d+[ ./-]+\w)/.test(labelled)) return datumNamed(labelled);
  const stating = text.replace(EXPLAINS, ' ').replace(GIVES_A_LEVEL, ' ');
  const relative = RELATIVE.exec(stating)?.[1];
  if (relative && !NOT_A_ZERO.test(relative) && !/^(utc|gmt|datum\b|its |their )/.test(relative))
    return datumNamed(relative);
  const chart = /\b(mllw|chart datum|de reduccion|cero hidrografico)\b/.test(stating) ? known(stating) : null;
  return otherIn(stating) ?? chart;
}

/** Two chart datums agree unless both are named, and differently. */
export function areSameDatum(one: Datum, other: Datum): boolean {
  return one.name === other.name || (one.isChart && other.isChart && (one.name === CHART || other.name === CHART));
}
