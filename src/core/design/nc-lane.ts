import { InputError } from '../base/input-error.ts';
import { figure } from '../base/rounding.ts';
import { DEGREE, KNOT } from '../base/units.ts';
import type { ShipType } from '../setup/ship.ts';
import { currentAngle, MOST_CURRENT_RATIO, MOST_WIND_RATIO, windAngle } from '../ship/drift/angles.ts';
import { isHighSided, laneWidth } from '../ship/drift/lane.ts';
import type { Leg } from './legs.ts';
import { type Term, term } from './result.ts';
import type { StudyShip } from './study.ts';

export interface Cut {
  /** Outside the channel, below the reference level; 0 for a full section. */
  outside: number;
  /** Has. */
  assumed: number;
  slope: number;
  lanes: 1 | 2;
  marginBeams: number;
}

/** The ship sails both ways and the stream runs both ways, so the worse of each counts. */
function worstAngles(leg: Leg, speed: number): { current: number; wind(loaded: boolean): number } {
  const ratio = (Math.hypot(leg.alongCurrentKn, leg.crossCurrentKn) * KNOT) / speed;
  const set = Math.atan2(leg.crossCurrentKn, leg.alongCurrentKn);
  const { alongWindKn, crossWindKn } = leg;
  const blowing: [number, number][] =
    alongWindKn === null
      ? Array.from({ length: 37 }, (_, step) => [
          crossWindKn * Math.cos(5 * step * DEGREE),
          crossWindKn * Math.sin(5 * step * DEGREE),
        ])
      : [
          [alongWindKn, crossWindKn],
          [-alongWindKn, crossWindKn],
        ];
  const apparent = blowing.map(([along, across]) => ({
    ratio: Math.hypot(along * KNOT + speed, across * KNOT) / speed,
    angle: Math.atan2(across * KNOT, along * KNOT + speed),
  }));
  const refuse = (table: number, what: string, most: number): never => {
    throw new InputError(
      `NC's Table ${table} does not provide for ${what} over ${most} times the ship's ${figure(speed, KNOT).toFixed(1)} kn (${leg.name})`,
    );
  };
  if (ratio > MOST_CURRENT_RATIO + 1e-9) refuse(4, 'a current', MOST_CURRENT_RATIO);
  if (apparent.some((each) => each.ratio > MOST_WIND_RATIO + 1e-9)) refuse(5, 'an apparent wind', MOST_WIND_RATIO);
  return {
    current: Math.max(currentAngle(ratio, set), currentAngle(ratio, Math.PI - set)),
    wind: (loaded) => Math.max(...apparent.map((each) => windAngle(each.ratio, each.angle, loaded))),
  };
}

/** One ship's operating width, by equation 17 or 24. */
export function ncWidth(
  ship: StudyShip,
  type: ShipType,
  leg: Leg,
  speed: number,
  cut: Cut,
): { width: number; drift: number; terms: Term[] } {
  const angles = worstAngles(leg, speed);
  const stateOf = (draught: number, loaded: boolean): { current: number; wind: number; lane: number } => {
    const current = angles.current * (cut.outside > 0 ? Math.min(1, cut.outside / draught) : 1);
    const wind = angles.wind(loaded);
    return { current, wind, lane: laneWidth(ship, current + wind, speed, leg.waveHeight) };
  };
  const loaded = stateOf(ship.draught, !isHighSided(type));
  // A ship of unknown ballast draught gets neither the banks' shelter nor their slope.
  const ballast = stateOf(ship.ballastDraught ?? 0, false);
  const depthOfCut = cut.assumed - cut.outside;
  const correction =
    cut.lanes === 1 || depthOfCut <= 0
      ? 0
      : (ship.draught - (ship.ballastDraught ?? ship.draught)) * cut.slope * (depthOfCut < 1.5 ? 2 : 1.5);
  const lane = Math.max(loaded.lane, ballast.lane - correction);
  const margins = 2 * cut.marginBeams * ship.beam;
  const terms = [
    term('currentAngle', ballast.current / DEGREE, '°', 'Table 4, equation 21'),
    term('windAngle', ballast.wind / DEGREE, '°', 'Table 5'),
    term('laneLoaded', loaded.lane, 'm', 'equation 20'),
    term('laneBallast', ballast.lane, 'm', 'equation 20'),
    ...(cut.lanes === 2
      ? [
          term('ballastCorrection', -correction, 'm', 'equations 26, 27'),
          term('separation', ship.beam, 'm', 'equation 25'),
        ]
      : []),
    term('sideMargins', margins, 'm', cut.marginBeams === 0.5 ? 'equation 18' : 'study'),
  ];
  return {
    width: cut.lanes * lane + margins + (cut.lanes - 1) * ship.beam,
    drift: ballast.current + ballast.wind,
    terms,
  };
}
