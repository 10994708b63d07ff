import { speedCap } from '../allowed-speed.ts';
import { clearanceAt, type Spot, spotAt, type Voyage } from '../clearance.ts';
import { driftAt, driftsAsLoaded, MOST_DRIFT } from '../drift/lane.ts';
import { shelterIn } from '../monitor/steering.ts';
import type { Reach } from '../setup/channel.ts';
import { conditionsSchema, type Rules, rulesSchema } from '../setup/rules.ts';
import type { Ship } from '../setup/ship.ts';
import { depthRatio } from '../squat/flow.ts';
import { DEGREE, KNOT } from '../units.ts';
import type { Leg } from './legs.ts';
import { atLeast, atMost, type Criterion } from './result.ts';
import type { Study } from './study.ts';

/** A design is tried with the monitor's own functions, so that what passes here passes there. */

export function voyageOf(
  { waterDensity, waveHeight, waveFromDeg }: Study,
  method: Rules['method'],
  ship: Ship,
): Voyage {
  return {
    ship,
    rules: rulesSchema.parse({ method }),
    conditions: conditionsSchema.parse({ waterDensity, waveHeight, waveFromDeg }),
  };
}

/** With two lanes she is in her own, and meeting another. */
export function spotIn(voyage: Voyage, reach: Reach, tide: number, courseDeg: number | undefined): Spot {
  const meeting = reach.lanes === 2;
  return spotAt(voyage, {
    reach,
    waterDepth: reach.depth + tide,
    tide,
    heading: courseDeg === undefined ? null : courseDeg * DEGREE,
    meeting,
    outline: meeting ? { offset: (reach.width ?? 0) / 4, halfWidth: voyage.ship.beam / 2 } : null,
  });
}

/** `tightest` is where the clearance is least, which in a seaway need not be the shallowest place. */
export function depthCriteria(spot: Spot, speedKn: number, about: string, tightest: Spot = spot): Criterion[] {
  return [
    atLeast('monitorClearance', about, clearanceAt(tightest, speedKn * KNOT), tightest.required),
    ...(spot.minDepthRatio === null ? [] : [atLeast('monitorRatio', about, depthRatio(spot.flow), spot.minDepthRatio)]),
    atMost('monitorSpeed', about, speedKn, speedCap(spot).speed / KNOT),
  ];
}

export function laneCriteria(
  spot: Spot,
  reach: Reach,
  leg: Pick<Leg, 'speedKn' | 'crossWindKn' | 'crossCurrentKn'>,
  about: string,
): Criterion[] {
  const { hull } = spot.flow;
  const { widthNeeded, byCurrent, byWind } = driftAt(
    {
      size: hull,
      loaded: driftsAsLoaded(spot.voyage.ship),
      current: { ahead: 0, across: leg.crossCurrentKn * KNOT },
      shelter: shelterIn(reach, spot.place.tide, hull.deepestDraught),
      wind: { ahead: 0, across: leg.crossWindKn * KNOT },
      waveHeight: spot.sea.height,
      width: null,
      other: reach.lanes === 2 ? hull : null,
    },
    leg.speedKn * KNOT,
  );
  return [
    ...(reach.width === undefined ? [] : [atMost('monitorLane', about, widthNeeded, reach.width)]),
    atMost('drift', about, (byCurrent + byWind) / DEGREE, MOST_DRIFT / DEGREE),
  ];
}
