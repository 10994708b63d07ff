/** The names by which a config chooses a squat formula or a margin method. The tables in `ship` must have each. */

export const FORMULA_IDS = [
  'huuska',
  'icorels',
  'barrass-1981',
  'barrass-2004',
  'eryuzlu-1978',
  'eryuzlu-1994',
  'millward-1990',
  'millward-1992',
  'romisch',
  'yoshimura',
  'slender-body',
  'table',
  'fitted',
] as const;
export type FormulaId = (typeof FORMULA_IDS)[number];
export const DEFAULT_FORMULA = 'huuska' satisfies FormulaId;

export const MARGIN_METHOD_IDS = ['pianc', 'nc-53-176'] as const;
export type MarginMethodId = (typeof MARGIN_METHOD_IDS)[number];
