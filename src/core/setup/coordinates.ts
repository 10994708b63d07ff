import { z } from 'zod';

const NUMBER = String.raw`(\d+(?:[.,]\d+)?)`;
const FORM = new RegExp(
  String.raw`^([NSEWO])?\s*([-+−–])?${NUMBER}(?:(?:\s*[°º˚d:]\s*|-(?=\d)|\s+)(?:${NUMBER}(?:(?:\s*['′’´m:]\s*|-(?=\d)|\s+)(?:${NUMBER}\s*(?:"|″|”|'')?)?)?)?)?\s*([NSEWO])?$`,
  'i',
);

export interface Angle {
  degrees: number;
  /** Known where a hemisphere is given. */
  axis: 'latitude' | 'longitude' | null;
}

/** From `-79.726`, `79°43.56' W`, `W 079 43 33.6` or `07943.56W`. O is Spanish for west. */
export function parseAngle(text: string): Angle | null {
  if (/^[-+]?\d(\.\d+)?e[-+]\d\d?$/i.test(text)) return { degrees: Number(text), axis: null };
  const [, before, sign, whole, minutes, seconds, after] = FORM.exec(text.trim()) ?? [];
  const side = (before ?? after)?.toUpperCase();
  if (whole === undefined || (before && after) || (side && sign)) return null;
  const parts = [whole, minutes, seconds].flatMap((part) =>
    part === undefined ? [] : [Number(part.replace(',', '.'))],
  );
  const [first = 0] = parts;
  const packed = side && parts.length === 1 && /^\d{4,5}([.,]|$)/.test(whole);
  const [degrees = 0, ...lesser] = packed ? [Math.floor(first / 100), first % 100] : parts;
  if (lesser.some((part) => part >= 60) || parts.slice(0, -1).some((part) => part % 1 !== 0)) return null;
  const size = degrees + (lesser[0] ?? 0) / 60 + (lesser[1] ?? 0) / 3600;
  const negative = side ? 'SWO'.includes(side) : sign !== undefined && sign !== '+';
  return { degrees: negative ? -size : size, axis: side ? ('NS'.includes(side) ? 'latitude' : 'longitude') : null };
}

/** Latitude and longitude. */
export type Point = [number, number];

/** A position, or what is wrong with it. Hemisphere letters settle which angle is which. */
export function parsePoint(given: readonly (number | string)[]): Point | string {
  const angles = given.map((part) => (typeof part === 'number' ? { degrees: part, axis: null } : parseAngle(part)));
  const unread = given.find((_, index) => !angles[index]);
  if (unread !== undefined) return `"${unread}" is not an angle such as -79.726 or 79°43.56' W`;
  const [latitude, longitude] =
    angles[0]?.axis === 'longitude' || angles[1]?.axis === 'latitude' ? angles.reverse() : angles;
  if (!latitude || !longitude || angles.length > 2) return 'must be [latitude, longitude], with decimal points';
  if (latitude.axis === 'longitude' || longitude.axis === 'latitude') return 'needs one latitude and one longitude';
  if (!(Math.abs(longitude.degrees) <= 180)) return `longitude ${longitude.degrees} is beyond 180°`;
  if (!(Math.abs(latitude.degrees) <= 90))
    return `latitude ${latitude.degrees} is beyond 90°: are latitude and longitude swapped?`;
  return [latitude.degrees, longitude.degrees];
}

/** The two angles of a position that is written as one text. */
export function splitPosition(text: string): string[] {
  const cuts = [
    /\s*[;/]\s*|,\s+/,
    /^\s*[NSEW]/i.test(text) ? /[\s,]+(?=[NSEWO])/i : /(?<=[NSEWO])[\s,]+(?=\d)/i,
    /\s+/,
    /,/,
  ];
  return cuts.map((cut) => text.trim().split(cut)).find((parts) => parts.length === 2) ?? [text];
}

export const point: z.ZodType<Point, string | (number | string)[]> = z
  .union([z.array(z.union([z.number(), z.string()])), z.string()], { error: 'must be [latitude, longitude]' })
  .transform((given, context) => {
    const found = parsePoint(typeof given === 'string' ? splitPosition(given) : given);
    if (typeof found !== 'string') return found;
    context.issues.push({ code: 'custom', input: given, message: found });
    return z.NEVER;
  });

export function pointInWords([latitude, longitude]: Point): string {
  const angle = (degrees: number, sides: string): string => {
    const minutes = Math.round(Math.abs(degrees) * 6000) / 100;
    return `${Math.floor(minutes / 60)}°${(minutes % 60).toFixed(2).padStart(5, '0')}' ${sides[degrees < 0 ? 1 : 0]}`;
  };
  return `${angle(latitude, 'NS')} ${angle(longitude, 'EW')}`;
}
