import type { FormulaId } from '../../setup/method-ids.ts';
import { FORMULA_IDS } from '../../setup/method-ids.ts';
import { barrass1981, barrass2004 } from './barrass.ts';
import { eryuzlu1978, eryuzlu1994 } from './eryuzlu.ts';
import { fitted } from './fitted.ts';
import { canPredict, type Flow } from './flow.ts';
import type { Formula, FormulaData } from './formula.ts';
import { huuska } from './huuska.ts';
import { icorels } from './icorels.ts';
import { millward1990, millward1992 } from './millward.ts';
import { romisch } from './romisch.ts';
import { slenderBody } from './slender-body.ts';
import { table } from './table.ts';
import { yoshimura } from './yoshimura.ts';

export const FORMULAS = {
  huuska,
  icorels,
  'barrass-1981': barrass1981,
  'barrass-2004': barrass2004,
  'eryuzlu-1978': eryuzlu1978,
  'eryuzlu-1994': eryuzlu1994,
  'millward-1990': millward1990,
  'millward-1992': millward1992,
  romisch,
  yoshimura,
  'slender-body': slenderBody,
  table,
  fitted,
} as const satisfies Record<FormulaId, Formula>;

export function isUsable(id: FormulaId, data: FormulaData): boolean {
  const { needs } = FORMULAS[id];
  return needs === undefined || data[needs] !== undefined;
}

export function brokenLimits(id: FormulaId, flow: Flow, speed: number, data: FormulaData): string[] {
  return FORMULAS[id].broken(flow, speed, data).filter((limit) => limit !== false);
}

export interface FormulaResult {
  id: FormulaId;
  /** Null aground, and from the critical speed up. */
  value: number | null;
  valid: boolean;
  outsideLimits: string[];
}

/** Every formula that has its data, for one case. */
export function compareFormulas(
  flow: Flow,
  speed: number,
  data: FormulaData = {},
  ids: readonly FormulaId[] = FORMULA_IDS,
): FormulaResult[] {
  return ids
    .filter((id) => isUsable(id, data))
    .map((id) => {
      const value = canPredict(flow, speed) ? FORMULAS[id].curve(flow, data)(speed) : null;
      const outsideLimits = brokenLimits(id, flow, speed, data);
      return { id, value, valid: value !== null && outsideLimits.length === 0, outsideLimits };
    });
}

/** The least and the greatest of the valid results. */
export function spreadOf(results: readonly FormulaResult[]): { low: number; high: number } | null {
  const values = results.map(({ value, valid }) => (valid ? value : null)).filter((value) => value !== null);
  return values.length === 0 ? null : { low: Math.min(...values), high: Math.max(...values) };
}

/** The squat of each end. A formula that gives one figure gives the bow's for a full hull, else the stern's. */
export function endsOf(id: FormulaId, flow: Flow, squat: number): { bow: number | null; stern: number | null } {
  const shares = FORMULAS[id].ends?.(flow);
  if (shares) return { bow: squat * shares.bow, stern: squat * shares.stern };
  return flow.hull.block > 0.7 ? { bow: squat, stern: null } : { bow: null, stern: squat };
}
