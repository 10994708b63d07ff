/** Inside, everything is SI and times are milliseconds. Multiply by a unit to come in, divide to go out. */
export const KNOT = 1852 / 3600;
export const NAUTICAL_MILE = 1852;
export const FOOT = 0.3048;
export const FATHOM = 6 * FOOT;
export const DEGREE = Math.PI / 180;

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const YEAR = 365.25 * DAY;

export const GRAVITY = 9.81;
