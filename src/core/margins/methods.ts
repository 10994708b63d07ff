import type { MarginMethod } from './method.ts';
import { nc } from './nc.ts';
import { pianc } from './pianc.ts';

export const MARGIN_METHODS = { pianc, 'nc-53-176': nc } as const satisfies Record<string, MarginMethod>;

export type MarginMethodId = keyof typeof MARGIN_METHODS;
export const MARGIN_METHOD_IDS = Object.keys(MARGIN_METHODS) as [MarginMethodId, ...MarginMethodId[]];
