import type { Position } from '../../core/base/plane.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../core/base/units.ts';

/** Above any ship, and below the codes for "not available" (102.3, 999.9). */
export const MAX_KNOTS = 100;
export const KNOTS_PER_KMH = 1 / 1.852;

// Number() alone would take '' as 0, and accept '1e3' and '0x1F'.
const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)$/;
// Some devices print these as numbers, and so lose their leading zeros.
const DEGREES_MINUTES = /^\d{1,5}(?:\.\d*)?$/;
const WITH_DEGREES = /^\d{3}/;
const TIME = /^(?:\d{3,6}(?:\.\d*)?|[1-9]\d?\.\d+)$/;
const DATE = /^\d{5,6}$/;
const TURN = 2 * Math.PI;

/** Null unless the field is a plain decimal within the limits. */
export function decimal(field: string | undefined, min: number, max: number): number | null {
  if (!field || !DECIMAL.test(field)) return null;
  const value = Number(field);
  // Adding 0 turns the -0.0 that instruments send into 0.
  return value >= min && value <= max ? value + 0 : null;
}

export function letter(field: string | undefined): string {
  return field ? field.toUpperCase() : '';
}

export function scaled(value: number | null, unit: number): number | null {
  return value === null ? null : value * unit;
}

/** The value at `index`, unless the field after it names another unit or reference than the layout's. */
export function labelled(fields: string[], index: number, label: string, min: number, max: number): number | null {
  const sent = letter(fields[index + 1]);
  return sent === label || sent === '' ? decimal(fields[index], min, max) : null;
}

/** A magnitude followed by E or W; east is positive. */
export function eastward(fields: string[], index: number): number | null {
  const degrees = decimal(fields[index], 0, 180);
  if (degrees === null || degrees === 0) return degrees;
  const side = letter(fields[index + 1]);
  if (side === 'E') return degrees;
  return side === 'W' ? -degrees : null;
}

/** Brings radians into [0, 2π). */
export function bearing(radians: number | null): number | null {
  if (radians === null) return null;
  const turned = radians >= 0 && radians < TURN ? radians + 0 : ((radians % TURN) + TURN) % TURN;
  // The library's 360° is not exactly 2π.
  return turned < 1e-7 || TURN - turned < 1e-7 ? 0 : turned;
}

function coordinate(field: string | undefined, side: string, sides: string, limit: number): number | null {
  if (!field || !DEGREES_MINUTES.test(field) || (side !== sides[0] && side !== sides[1])) return null;
  const value = Number(field);
  const whole = Math.floor(value / 100);
  const minutes = value - whole * 100;
  const degrees = whole + minutes / 60;
  if (minutes >= 60 || degrees > limit) return null;
  return side === sides[0] ? degrees : 0 - degrees;
}

/** Four fields from `index`: ddmm.mm, N or S, dddmm.mm, E or W. */
export function position(fields: string[], index: number): Position | null {
  // If neither has its degrees in front, both may be decimal degrees.
  if (!WITH_DEGREES.test(fields[index] ?? '') && !/^\d{4}/.test(fields[index + 2] ?? '')) return null;
  const latitude = coordinate(fields[index], letter(fields[index + 1]), 'NS', 90);
  const longitude = coordinate(fields[index + 2], letter(fields[index + 3]), 'EW', 180);
  return latitude === null || longitude === null ? null : onEarth(latitude, longitude);
}

/** Receivers fill in 0° 0° until they have a position. */
export function onEarth(latitude: number, longitude: number): Position | null {
  if (Math.abs(latitude) > 90 || Math.abs(longitude) > 180) return null;
  return latitude === 0 && longitude === 0 ? null : { latitude, longitude };
}

/** hhmmss.ss as milliseconds since midnight. A leap second is the day's last millisecond. */
export function timeOfDay(field: string | undefined): number | null {
  if (!field || !TIME.test(field)) return null;
  const value = Number(field);
  const hours = Math.floor(value / 10000);
  const minutes = Math.floor(value / 100) % 100;
  const seconds = value % 100;
  if (hours > 23 || minutes > 59 || seconds >= (hours === 23 && minutes === 59 ? 61 : 60)) return null;
  return Math.min(hours * HOUR + minutes * MINUTE + Math.round(seconds * SECOND), DAY - 1);
}

/** That day's UTC midnight, or null if there is no such day. Two-digit years run from 1980, when GPS time starts. */
export function midnight(year: number | null, month: number | null, day: number | null): number | null {
  if (year === null || month === null || day === null) return null;
  if (!Number.isInteger(year) || !Number.isInteger(month) || !Number.isInteger(day)) return null;
  const fullYear = year < 100 ? year + (year < 80 ? 2000 : 1900) : year;
  if (fullYear < 1980 || fullYear > 2199 || month < 1 || month > 12 || day < 1) return null;
  const date = Date.UTC(fullYear, month - 1, day);
  return date < Date.UTC(fullYear, month, 1) ? date : null;
}

export function ddmmyy(field: string | undefined): number | null {
  if (!field || !DATE.test(field)) return null;
  const value = Number(field);
  return midnight(value % 100, Math.floor(value / 100) % 100, Math.floor(value / 10000));
}
