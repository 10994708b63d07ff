import { clamp, interpolate, item, lerp } from '../../base/maths.ts';
import { DEGREE, KNOT } from '../../base/units.ts';
import type { SeaState } from '../../setup/sea.ts';
import type { Ship, ShipType } from '../../setup/ship.ts';
import { floatHull } from '../hull.ts';
import { greatestMotion, type KeelMotion, keelMotions } from './keel-motion.ts';
import { type Loading, type TransferTable, transferTable } from './transfer-table.ts';

/** Her motion at any depth and speed, between tables. They are worked out when first asked for, unless a thread has brought them. */

const DEPTH_RATIOS = [1.05, 1.1, 1.15, 1.2, 1.25, 1.3, 1.35, 1.4, 1.5, 1.6, 1.8, 2.1, 2.5];
export const SPEED_STEP = 4 * KNOT;
export const FASTEST_STEP = 7;
const HEADING_STEP = 5 * DEGREE;
const LOADINGS_KEPT = 4;

/** As a share of the beam, from tender to stiff. */
const USUAL_GM: Readonly<Record<ShipType, readonly [number, number]>> = {
  container: [0.015, 0.12],
  tanker: [0.06, 0.25],
  gas: [0.04, 0.2],
  bulk: [0.05, 0.25],
  'general-cargo': [0.02, 0.15],
  timber: [0.01, 0.08],
  passenger: [0.04, 0.12],
  'ro-ro': [0.03, 0.14],
};
const GMS_TRIED = 5;

export interface Response {
  loading: Loading;
  /** Tells one loading from another. */
  key: string;
  /** By `nodeOf`. */
  tables: Map<number, TransferTable>;
  motions: WeakMap<SeaState, Map<number, KeelMotion>>;
}

const nodeOf = (depthIndex: number, speedIndex: number): number => depthIndex * (FASTEST_STEP + 1) + speedIndex;

export const NODES = Array.from({ length: nodeOf(DEPTH_RATIOS.length, 0) }, (_, node) => node);

export function tableAt(loading: Loading, node: number): TransferTable {
  const ratio = item(DEPTH_RATIOS, Math.floor(node / (FASTEST_STEP + 1)));
  return transferTable(loading, ratio * loading.draught, (node % (FASTEST_STEP + 1)) * SPEED_STEP);
}

const [byKey, byShip] = [new Map<string, Response>(), new WeakMap<Ship, Response>()];

export function responseOf(ship: Ship): Response {
  const known = byShip.get(ship);
  if (known) return known;
  const { length, beam, block, meanDraught: draught } = floatHull(ship, ship.draughtDensity);
  const [tender, stiff] = USUAL_GM[ship.type];
  const usual = Array.from(
    { length: GMS_TRIED },
    (_, index) => beam * tender * (stiff / tender) ** (index / (GMS_TRIED - 1)),
  );
  const loading = {
    length,
    beam,
    draught,
    block,
    gms: ship.gm === undefined ? usual : [ship.gm],
    own: ship.responseTables,
  };
  const key = JSON.stringify(loading);
  const response = byKey.get(key) ?? { loading, key, tables: new Map(), motions: new WeakMap() };
  byKey.delete(key);
  if (byKey.size >= LOADINGS_KEPT) byKey.delete(item([...byKey.keys()], 0));
  byKey.set(key, response);
  byShip.set(ship, response);
  return response;
}

/** How she may be heading: within `swing` of `heading`, or any way if that is null. */
export interface Lie {
  heading: number | null;
  swing: number;
}

const HEADING_COUNT = Math.round((2 * Math.PI) / HEADING_STEP);

function motionAtNode(response: Response, sea: SeaState, node: number, { heading, swing }: Lie): KeelMotion {
  const known = response.motions.get(sea) ?? new Map<number, KeelMotion>();
  const directed = sea.some(({ fromDeg }) => fromDeg !== undefined);
  const first = directed && heading !== null ? Math.round((heading - swing) / HEADING_STEP) : 0;
  const last = !directed ? 0 : heading === null ? HEADING_COUNT - 1 : Math.round((heading + swing) / HEADING_STEP);
  let worst: KeelMotion | undefined;
  for (let step = first; step <= last; step++) {
    const key = node * HEADING_COUNT + (((step % HEADING_COUNT) + HEADING_COUNT) % HEADING_COUNT);
    let motion = known.get(key);
    if (!motion) {
      const table = response.tables.get(node) ?? tableAt(response.loading, node);
      motion = greatestMotion(keelMotions(table, sea, step * HEADING_STEP));
      response.tables.set(node, table);
      response.motions.set(sea, known.set(key, motion));
    }
    if (!worst || motion.significant > worst.significant) worst = motion;
  }
  return worst as KeelMotion;
}

function between(one: KeelMotion, other: () => KeelMotion, share: number): KeelMotion {
  if (share < 1e-9) return one;
  const { significant, period, point } = other();
  return {
    significant: lerp(one.significant, significant, share),
    period: lerp(one.period, period, share),
    point: share < 0.5 ? one.point : point,
  };
}

const depthPlaceOf = (depthRatio: number): number => interpolate(DEPTH_RATIOS, (index) => index, depthRatio);

/** Her worst keel point's motion at each speed, at one depth over draught. */
export function motionCurve(
  response: Response,
  sea: SeaState,
  depthRatio: number,
  lie: Lie,
): (speed: number) => KeelMotion {
  const place = depthPlaceOf(depthRatio);
  const known: KeelMotion[] = [];
  const atStep = (step: number): KeelMotion => {
    const at = (depth: number): KeelMotion => motionAtNode(response, sea, nodeOf(depth, step), lie);
    known[step] ??= between(at(Math.floor(place)), () => at(Math.ceil(place)), place % 1);
    return known[step];
  };
  return (speed) => {
    const steps = clamp(speed / SPEED_STEP, 0, FASTEST_STEP);
    return between(atStep(Math.floor(steps)), () => atStep(Math.ceil(steps)), steps % 1);
  };
}
