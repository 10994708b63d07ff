import type { Reach } from '../../setup/channel.ts';
import type { Rules } from '../../setup/rules.ts';
import type { Ship } from '../../setup/ship.ts';
import type { Flow } from '../squat/flow.ts';
import type { Sea } from './waves.ts';

export interface MarginCase {
  ship: Ship;
  rules: Rules;
  flow: Flow;
  /** Null with no channel under the ship. */
  reach: Reach | null;
  sea: Sea;
}

export interface Margins {
  required: number;
  /** For an angle of heel, which is null while no instrument gives it. */
  heelAllowance(angle: number | null): number;
  /** Null for waves beyond the method's table. */
  waves: number | null;
  /** The share of the critical speed that the method allows between banks, as a speed. */
  criticalLimit: number;
  /** Whether squat is raised as for a meeting throughout this reach. */
  alwaysMeeting: boolean;
  /** The least depth over draught, if the method has such a rule. */
  minDepthRatio: number | null;
}

export type MarginMethod = (given: MarginCase) => Margins;
