/**
 * Static data. Offsets in bits:
 *
 *                  name  ship type  dimensions  draught
 * type 5           112   232        240         294
 * type 19          143   263        271
 * type 24 part A   40
 * type 24 part B         40         132
 *
 * The dimensions are metres from the antenna to the bow (9 bits), stern (9), port (6) and starboard (6).
 */
import type { AisParticulars } from '../../../core/sensing/readings.ts';
import type { Outcome, Sentence } from '../sentence.ts';
import { text, unsigned } from './bits.ts';
import { classBReport } from './motion.ts';

const NAME_LENGTH = 20;

function dimensions(payload: string, offset: number): Partial<AisParticulars> {
  const bow = unsigned(payload, offset, 9);
  const stern = unsigned(payload, offset + 9, 9);
  const port = unsigned(payload, offset + 18, 6);
  const starboard = unsigned(payload, offset + 24, 6);
  // A full field means "this or more". A 0 to the bow or to port means that the antenna's place is not known.
  const beam = port === 63 || starboard === 63 ? null : port + starboard || null;
  return {
    lengthOverall: bow === 511 || stern === 511 ? null : bow + stern || null,
    beam,
    antennaFromBow: bow === 511 ? null : bow || null,
    antennaToStarboard: beam === null || port === 0 ? null : (port - starboard) / 2,
  };
}

function report(sentence: Sentence, mmsi: string, known: Partial<AisParticulars>): Outcome {
  sentence.emit({
    kind: 'ais-particulars',
    mmsi,
    own: sentence.type === 'VDO',
    name: null,
    shipType: null,
    lengthOverall: null,
    beam: null,
    antennaFromBow: null,
    antennaToStarboard: null,
    draught: null,
    ...known,
  });
  return 'decoded';
}

export function voyageData(sentence: Sentence, payload: string, mmsi: string): Outcome {
  return report(sentence, mmsi, {
    name: text(payload, 112, NAME_LENGTH),
    shipType: unsigned(payload, 232, 8) || null,
    draught: unsigned(payload, 294, 8) / 10 || null,
    ...dimensions(payload, 240),
  });
}

export function classBExtended(sentence: Sentence, payload: string, mmsi: string): Outcome {
  classBReport(sentence, payload, mmsi);
  return report(sentence, mmsi, {
    name: text(payload, 143, NAME_LENGTH),
    shipType: unsigned(payload, 263, 8) || null,
    ...dimensions(payload, 271),
  });
}

export function classBStatic(sentence: Sentence, payload: string, mmsi: string): Outcome {
  const part = unsigned(payload, 38, 2);
  if (part === 0) return report(sentence, mmsi, { name: text(payload, 40, NAME_LENGTH) });
  if (part !== 1) return 'ignored';
  // A ship's boat (MMSI 98...) sends its mother ship's MMSI in place of dimensions.
  const size = mmsi.startsWith('98') ? {} : dimensions(payload, 132);
  return report(sentence, mmsi, { shipType: unsigned(payload, 40, 8) || null, ...size });
}
