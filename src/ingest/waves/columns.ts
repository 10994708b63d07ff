import { LENGTH_UNITS } from '../../core/setup/fields.ts';
import { plain, unitsIn } from '../tables/words.ts';

/** What each column of a table of waves holds, by its name. */

export type Part = 'whole' | 'wind' | 'swell' | 'swell-2' | 'swell-3';
export type Measure = 'height' | 'peak' | 'period' | 'mean' | 'zero' | 'from' | 'toward';

export interface WaveColumn {
  index: number;
  name: string;
  part: Part;
  measure: Measure;
  /** Metres in its unit, if it names one. */
  scale: number | undefined;
}

/** The short names of NDBC and of Copernicus Marine. */
const CODES: Readonly<Record<string, readonly [Part, Measure]>> = {
  wvht: ['whole', 'height'],
  dpd: ['whole', 'peak'],
  apd: ['whole', 'zero'],
  mwd: ['whole', 'from'],
  SwH: ['swell', 'height'],
  swp: ['swell', 'peak'],
  swd: ['swell', 'from'],
  wwh: ['wind', 'height'],
  wwp: ['wind', 'peak'],
  wwd: ['wind', 'from'],
  vhm0: ['whole', 'height'],
  vtpk: ['whole', 'peak'],
  vtm02: ['whole', 'zero'],
  vmdr: ['whole', 'from'],
};

const NOT_WAVES =
  /\b(max|hmax|tmax|maximum|maxima|spread|spr|current|corriente|tide|marea|level|nivel|temperature|gust)\b/;
const OF_WIND = /\b(wind|viento)\b(?! (waves?|sea))/;
const MEASURES: readonly [Measure, RegExp][] = [
  ['toward', /\b(to|towards?|hacia)\b/],
  ['from', /\b(dir|direction|direccion|dirp|dirm|dp|mdir|from|procedencia)\b/],
  ['peak', /\b(tp|tpeak|pp1d)\b|\b(peak|pico|dominant)\b/],
  ['zero', /\b(tz|tm02|t02)\b|\bzero\b/],
  ['mean', /\b(tm|tm01|t01|mwp)\b|\b(mean|medio|average)\b.*\bperiod|\bperiodo?\b.*\b(mean|medio)\b/],
  ['period', /\bperiodo?\b/],
  ['height', /\b(hs|hm0|hsig|swh|height|altura)\b|\bh1\/3/],
];

function meaningOf(name: string): readonly [Part, Measure] | null {
  const code = name.replace(/\s*[([].*/, '');
  const known = [code, code.toLowerCase()].find((each) => Object.hasOwn(CODES, each));
  if (known) return CODES[known] ?? null;
  const words = plain(name);
  const isSwell = /\b(swell|fondo)\b/.test(words);
  const isWind = /\b(wind (waves?|sea)|mar de viento)\b/.test(words);
  const measure = MEASURES.find(([, pattern]) => pattern.test(words))?.[0];
  if (!measure || NOT_WAVES.test(words) || (!isWind && OF_WIND.test(words))) return null;
  const swell = /\b(secondary|2)\b/.test(words) ? 'swell-2' : /\b(tertiary|3)\b/.test(words) ? 'swell-3' : 'swell';
  return [isSwell ? swell : isWind ? 'wind' : 'whole', measure];
}

export function waveColumns(names: readonly string[]): WaveColumn[] {
  return names.flatMap((name, index) => {
    const meaning = meaningOf(name);
    const scale = LENGTH_UNITS[unitsIn(name)[0] ?? ''];
    return meaning ? [{ index, name, part: meaning[0], measure: meaning[1], scale }] : [];
  });
}
