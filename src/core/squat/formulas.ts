import type { Formula } from './formula.ts';
import { huuska } from './huuska.ts';
import { icorels } from './icorels.ts';

export const FORMULAS = { huuska, icorels } as const satisfies Record<string, Formula>;

export type FormulaId = keyof typeof FORMULAS;
export const FORMULA_IDS = Object.keys(FORMULAS) as [FormulaId, ...FormulaId[]];
