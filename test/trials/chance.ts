/** Seeded draws for the sea trials. */
export function chance(seed: number) {
  let state = Math.imul(seed ^ 0x9e3779b9, 0x85ebca6b);
  const uniform = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (((mixed ^ (mixed >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  const normal = (sigma = 1) => sigma * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return {
    normal,
    between: (low: number, high: number) => low + (high - low) * uniform(),
    oneOf: (...choices) => choices[Math.floor(uniform() * choices.length)],
    happens: (share: number) => uniform() < share,
    /** Noise of that deviation, which forgets itself over `seconds`. Each call is one second. */
    wander(sigma: number, seconds: number) {
      const kept = Math.exp(-1 / seconds);
      let value = normal(sigma);
      return () => {
        value = value * kept + normal(sigma * Math.sqrt(1 - kept * kept));
        return value;
      };
    },
  };
}

export const KN = 1852 / 3600;
export const DEG = Math.PI / 180;
export const G = 9.81;

export const limit = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));
export const wrap = (angle: number) => Math.atan2(Math.sin(angle), Math.cos(angle));
