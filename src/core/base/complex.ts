export interface Complex {
  re: number;
  im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const plus = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const minus = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const times = (a: Complex, b: Complex): Complex => complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const scaled = (a: Complex, factor: number): Complex => complex(a.re * factor, a.im * factor);
export const squaredSize = (a: Complex): number => a.re * a.re + a.im * a.im;
export const over = (a: Complex, b: Complex): Complex => scaled(times(a, complex(b.re, -b.im)), 1 / squaredSize(b));

/** a d − b c */
export const cross = (a: Complex, b: Complex, c: Complex, d: Complex): Complex => minus(times(a, d), times(b, c));

/** Adds a × (re + i im) to a sum. */
export function addProduct(sum: Complex, a: Complex, re: number, im: number): void {
  sum.re += a.re * re - a.im * im;
  sum.im += a.re * im + a.im * re;
}
