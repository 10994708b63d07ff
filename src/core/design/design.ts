import { InputError } from '../base/input-error.ts';
import { item } from '../base/maths.ts';
import { figure } from '../base/rounding.ts';
import type { Reach } from '../setup/channel.ts';
import type { Point } from '../setup/coordinates.ts';
import type { Rules } from '../setup/rules.ts';
import { pointFrom } from '../water/channel/geodesy.ts';
import { legsOf, shipOf } from './legs.ts';
import { designByNc, withModelShip } from './nc.ts';
import { designByPianc } from './pianc.ts';
import type { Design } from './result.ts';
import { needed, type Study } from './study.ts';

const METHODS: Record<Rules['method'], (study: Study) => Design> = { pianc: designByPianc, 'nc-53-176': designByNc };

export type Outcome = Design | { method: Rules['method']; refused: string };

function outcomeOf(study: Study, method: Rules['method']): Outcome {
  try {
    return METHODS[method](study);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { method, refused: error.message };
  }
}

/** The study's own method, and then the other. */
export function bothMethods(study: Study): [Outcome, Outcome] {
  return [outcomeOf(study, study.method), outcomeOf(study, study.method === 'pianc' ? 'nc-53-176' : 'pianc')];
}

function bendInto({ legs, bends }: Design, index: number): Pick<Reach, 'bendRadius'> {
  const bend = bends.find(({ after }) => after === legs[index - 1]?.name);
  return bend ? { bendRadius: [bend.radius, null] } : {};
}

/** The sections of the monitor's config that a design sets. The ship, the tide and the sources are the port's to add. */
export function configOf(study: Study, design: Design): object {
  const legs = needed(study.legs, 'legs', 'the centre line');
  const ends: Point[] = [needed(study.start, 'start', 'the centre line')];
  for (const { courseDeg, length } of legs) ends.push(pointFrom(item(ends, ends.length - 1), courseDeg, length));
  const ships = withModelShip(study.ships).map(shipOf);
  const most = (of: (ship: (typeof ships)[number]) => number): number => Math.max(...ships.map(of));
  const { type, blockCoefficient, manoeuvrability, cargoHazard } =
    ships.find(({ name }) => name === design.depthGoverningShip) ?? item(ships, 0);
  const { waveHeight, wavePeriodS, waveFromDeg, waterDensity } = study;
  return {
    channel: {
      name: study.name,
      designShip: {
        length: most(({ length }) => length),
        beam: most(({ beam }) => beam),
        draught: most(({ draughtAft }) => draughtAft),
        type,
        blockCoefficient,
        manoeuvrability,
        cargoHazard,
      },
      reaches: design.legs.map(({ reach }, index) => ({
        ...reach,
        ...bendInto(design, index),
        line: ends.slice(index, index + 2).map((end) => end.map((angle) => Number(angle.toFixed(7)))),
      })),
    },
    conditions: {
      waveHeight,
      wavePeriodS,
      waveFromDeg,
      waterDensity,
      currentKn: figure(Math.max(...legsOf(study).map((leg) => Math.hypot(leg.crossCurrentKn, leg.alongCurrentKn)))),
    },
    rules: { method: design.method },
  };
}
