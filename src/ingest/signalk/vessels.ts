import type { AisParticulars, Reading } from '../../core/sensing/readings.ts';
import { isFields } from '../tables/json-rows.ts';
import { SELF } from './memory.ts';
import { angleIn, FASTEST, joined, positionIn, type Update, within } from './update.ts';

/** What the server has from AIS: other vessels' motion, and any vessel's particulars. */

export const MOTION_PATHS = [
  'navigation.position',
  'navigation.speedOverGround',
  'navigation.courseOverGroundTrue',
  'navigation.state',
  'sensors.ais.class',
];

/** A name and an MMSI come under the empty path. */
export const PARTICULAR_PATHS = [
  '',
  'design.length',
  'design.beam',
  'design.draft',
  'design.aisShipType',
  'sensors.ais.fromBow',
  'sensors.ais.fromCenter',
];

const STATIONARY: unknown[] = ['anchored', 'moored', 'aground'];

export function targetMotion(update: Update): Reading[] {
  if (!MOTION_PATHS.slice(0, 3).some((path) => update.values.has(path))) return [];
  const [place, speed, course, state, aisClass] = MOTION_PATHS.map((path) => joined(update, path));
  const position = positionIn(place);
  if (!position) return [];
  const motion = { speedOverGround: within(speed, 0, FASTEST), courseOverGround: angleIn(course) };
  return [
    {
      kind: 'ais-motion',
      mmsi: update.vessel,
      position,
      ...motion,
      moored: STATIONARY.includes(state),
      classB: aisClass === 'B',
    },
  ];
}

export function particulars({ vessel, values }: Update): Reading[] {
  const [root, length, beam, draught, type, fromBow, fromCentre] = PARTICULAR_PATHS.map((path) => values.get(path));
  const known: Omit<AisParticulars, 'kind' | 'mmsi' | 'own'> = {
    name: isFields(root) && typeof root.name === 'string' ? root.name.slice(0, 40) || null : null,
    shipType: within(type, 1, 255, 'id'),
    lengthOverall: within(length, 1, 510, 'overall'),
    beam: within(beam, 1, 124),
    antennaFromBow: within(fromBow, 1, 510),
    // The server's AIS decoders count it to starboard, although the specification says to port.
    antennaToStarboard: within(fromCentre, -62, 62),
    draught: within(draught, 0.1, 35, 'current') ?? within(draught, 0.1, 35, 'maximum'),
  };
  if (Object.values(known).every((value) => value === null)) return [];
  return [{ kind: 'ais-particulars', mmsi: vessel, own: vessel === SELF, ...known }];
}
