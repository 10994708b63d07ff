/** What the lines of a log say about the time. */
import { DAY } from '../../core/base/units.ts';
import type { ClockFields } from '../nmea/fix.ts';
import { frameFields, frameType, nextFrame } from '../nmea/scan.ts';
import { ggaClock } from '../nmea/sentences/gga.ts';
import { gllClock } from '../nmea/sentences/gll.ts';
import { gnsClock } from '../nmea/sentences/gns.ts';
import { rmcClock } from '../nmea/sentences/rmc.ts';
import { zdaClock } from '../nmea/sentences/zda.ts';

export interface Clue {
  /** Unix milliseconds from a stamp; the time of day from a GNSS sentence. */
  time: number;
  /** The midnight that a GNSS sentence names. */
  date: number | null;
  /** From a receiver without a fix: good while it runs on from a known time, but no ground for a jump. */
  weak: boolean;
  /** The header of its sentence: `GPRMC`. Empty for a stamp. */
  header: string;
}

/** GPS counts weeks in ten bits, so old receivers give dates that are a multiple of this too early. */
export const GPS_ERA = 1024 * 7 * DAY;
/** A receiver that knows no date counts from January 1980. */
const FIRST_REAL_DATE = Date.UTC(1981, 0, 1);

const CLOCKS = new Map<string, (fields: string[]) => ClockFields>([
  ['RMC', rmcClock],
  ['GGA', ggaClock],
  ['GNS', gnsClock],
  ['GLL', gllClock],
  ['ZDA', zdaClock],
]);

/** The value that is a whole number of periods from `value` and nearest to `near`. */
export function nearest(value: number, near: number, period: number): number {
  return value + Math.round((near - value) / period) * period;
}

/** Reads the GNSS times of one log, line by line, under the decoder's rule for checksums. */
export function createGnssClues(ignored: readonly string[] = []): (text: string) => Clue | null {
  let checksumsSent = false;
  let hasFix = true;
  return (text: string): Clue | null => {
    let clue: Clue | null = null;
    for (let frame = nextFrame(text, 0); frame; frame = nextFrame(text, frame.next)) {
      if (frame.checksum === 'right') checksumsSent = true;
      else if (frame.checksum !== 'absent' || checksumsSent) continue;
      const clock = CLOCKS.get(frameType(text, frame))?.(frameFields(text, frame));
      if (!clock || ignored.some((header) => text.startsWith(header, frame?.start))) continue;
      hasFix = clock.fix ?? hasFix;
      const weak = !hasFix || (clock.date !== null && clock.date < FIRST_REAL_DATE);
      if (clock.timeOfDay !== null)
        clue = { time: clock.timeOfDay, date: clock.date, weak, header: text.slice(frame.start, frame.start + 5) };
    }
    return clue;
  };
}
