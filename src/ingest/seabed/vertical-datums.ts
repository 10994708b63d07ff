import { CHART, type Datum, datumNamed } from '../tables/datums.ts';

/** The vertical datums of surveys and charts, by the codes of the IHO and of EPSG. */

const low = (name: string): Datum => ({ name, isChart: true });
const other = (name: string): Datum => ({ name, isChart: false });

/** S-57's VERDAT, which S-100 continues. "Approximate" is taken for the datum itself. */
const IHO: Readonly<Record<number, Datum>> = {
  1: low('MLWS'),
  2: low('MLLWS'),
  3: other('MSL'),
  4: low('LLW'),
  5: low('MLW'),
  6: low('LLWS'),
  7: low('MLWS'),
  8: low('ISLW'),
  9: low('LWS'),
  10: low('LAT'),
  11: low('NLLW'),
  12: low('MLLW'),
  13: low(CHART),
  14: low('MLW'),
  15: low('MLLW'),
  16: other('MHW'),
  19: other('MSL'),
  22: low('ESLW'),
  23: low('LAT'),
  24: other('a local datum'),
  25: other('IGLD1985'),
  26: other('mean water level'),
  27: low('LLWLT'),
  44: other('BSCD2000'),
};

const EPSG: Readonly<Record<number, Datum>> = {
  1080: low('LAT'),
  1087: low('MLWS'),
  1089: low('MLLW'),
  1091: low('MLW'),
  5100: other('MSL'),
  5103: other('NAVD88'),
  5703: other('NAVD88'),
  5714: other('MSL'),
  5715: other('MSL'),
  5861: low('LAT'),
  5865: low('MLWS'),
  5866: low('MLLW'),
  5867: low('MLW'),
};

export const ihoDatum = (code: number): Datum => IHO[code] ?? other(`IHO code ${code}`);
export const epsgDatum = (code: number): Datum => EPSG[code] ?? other(`EPSG:${code}`);

/** From WKT, a code or a plain name. Null for one that says it is unknown. */
export function verticalDatumIn(text: string): Datum | null {
  const name = (/(?:VERT_DATUM|VDATUM)\s*\[\s*"([^"]*)"/i.exec(text)?.[1] ?? text).replaceAll('_', ' ').trim();
  if (/^(unknown|undefined|)$/i.test(name)) return null;
  const code = /^(?:EPSG:)?(\d{4})$/i.exec(name)?.[1];
  if (code) return epsgDatum(Number(code));
  return /^(mlw|mean low water)( depth)?$/i.test(name) ? low('MLW') : datumNamed(name);
}
