import { IANAZone } from 'luxon';
import { DAY, HOUR, MINUTE } from '../../core/base/units.ts';

export interface Zone {
  name: string;
  /** What is added to UTC at a time. */
  offsetAt(time: number): number;
}

/** Hours ahead of UTC. AST, BST, CST and their like mean different things in different countries, and are left out. */
const ABBREVIATIONS = new Map(
  Object.entries({
    z: 0,
    ut: 0,
    utc: 0,
    gmt: 0,
    nst: -3.5,
    ndt: -2.5,
    adt: -3,
    est: -5,
    edt: -4,
    mst: -7,
    mdt: -6,
    pst: -8,
    pdt: -7,
    akst: -9,
    akdt: -8,
    hst: -10,
    cet: 1,
    cest: 2,
    mez: 1,
    mesz: 2,
    eet: 2,
    eest: 3,
    sast: 2,
    brt: -3,
    jst: 9,
    kst: 9,
    hkt: 8,
    sgt: 8,
    awst: 8,
    acst: 9.5,
    aest: 10,
    aedt: 11,
    nzst: 12,
    nzdt: 13,
  }),
);

/** The offset in `UTC-3`, `+05:30` or `NZDT`, or null. */
export function offsetOf(text: string): number | null {
  const name = text.toLowerCase().replaceAll(' ', '');
  const [, sign, hours, minutes = 0] = /^(?:utc|gmt)?([-+−–])(\d\d?)(?::?([0-5]\d))?$/.exec(name) ?? [];
  if (sign)
    return Number(hours) > 14 ? null : (sign === '+' ? 1 : -1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
  const known = ABBREVIATIONS.get(name);
  return known === undefined ? null : known * HOUR;
}

export function zoneNamed(name: string): Zone | null {
  const fixed = offsetOf(name);
  if (fixed !== null) return { name, offsetAt: () => fixed };
  if (!name.includes('/') || !IANAZone.isValidZone(name)) return null;
  const zone = IANAZone.create(name);
  const days = new Map<number, number>();
  const atStartOf = (day: number): number => {
    const offset = days.get(day) ?? zone.offset(day * DAY) * MINUTE;
    days.set(day, offset);
    return offset;
  };
  // The zone's own look-up is too slow for every row, so it is asked only on the days when the clocks change.
  const offsetAt = (time: number): number => {
    const day = Math.floor(time / DAY);
    return atStartOf(day) === atStartOf(day + 1) ? atStartOf(day) : zone.offset(time) * MINUTE;
  };
  return { name, offsetAt };
}

/** When clocks in a zone show a time: never in the hour that is skipped, and twice in the one that is repeated. */
export function instantsOf({ offsetAt }: Zone, local: number): number[] {
  const [before, after] = [offsetAt(local - DAY), offsetAt(local + DAY)];
  if (before === after) return [local - before];
  return [local - before, local - after].filter((time) => time + offsetAt(time) === local);
}
