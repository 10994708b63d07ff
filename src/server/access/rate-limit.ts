import { SECOND } from '../../core/base/units.ts';

const MOST_ADDRESSES = 1000;

/** Says whether an address may go on. Each has a bucket of `burst` that refills at `perSecond`. */
export function createRateLimit(perSecond: number, burst: number): (address: string) => boolean {
  const buckets = new Map<string, { left: number; at: number }>();
  return (address) => {
    const at = performance.now();
    const last = buckets.get(address) ?? { left: burst, at };
    const left = Math.min(burst, last.left + ((at - last.at) / SECOND) * perSecond);
    if (buckets.size >= MOST_ADDRESSES) buckets.clear();
    buckets.set(address, { left: left < 1 ? left : left - 1, at });
    return left >= 1;
  };
}
