/** Absorbs binary fractions, so that 4.1 - 1.5 counts as 2.6 and is not rounded down to 2.5. */
const SLACK = 1e-7;

export function roundDown(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  return Math.floor(value * scale + SLACK) / scale + 0;
}

export function roundUp(value: number, decimals: number): number {
  return 0 - roundDown(-value, decimals);
}

/** A figure for JSON, in `unit` and to a tenth of a thousandth: finer than any instrument, and short to store. */
export function figure(value: number, unit?: number): number;
export function figure(value: number | null | undefined, unit?: number): number | null;
export function figure(value: number | null | undefined, unit = 1): number | null {
  return value === null || value === undefined ? null : Math.round((value / unit) * 1e4) / 1e4 + 0;
}

export function isoTime(time: number): string {
  return new Date(time).toISOString();
}
