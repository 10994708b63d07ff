import type { MarginMethodId } from '../../setup/method-ids.ts';
import type { MarginMethod } from './method.ts';
import { nc } from './nc.ts';
import { pianc } from './pianc.ts';

export const MARGIN_METHODS = { pianc, 'nc-53-176': nc } as const satisfies Record<MarginMethodId, MarginMethod>;
