export interface Run {
  seconds: number;
  /** At its end. */
  pace: number;
}

/** A run over the ground that starts at one pace, changes at `rate` toward another, and then holds it. */
export function runOver(distance: number, pace: number, wanted: number, rate: number): Run {
  const changing = Math.abs(wanted * wanted - pace * pace) / (2 * rate);
  if (changing <= distance)
    return { seconds: Math.abs(wanted - pace) / rate + (distance - changing) / wanted, pace: wanted };
  const reached = Math.sqrt(pace * pace + Math.sign(wanted - pace) * 2 * rate * distance);
  return { seconds: Math.abs(reached - pace) / rate, pace: reached };
}

/** How much later a ship arrives for having slowed, on the way, from one pace to another. */
function brakingDelay(pace: number, slower: number, rate: number): number {
  return slower < pace ? (pace - slower) ** 2 / (2 * rate * pace) : 0;
}

/** A run carried on through a stretch where she may do no more than `most`, and for which she has slowed. */
export function runOn({ seconds, pace }: Run, distance: number, wanted: number, most: number, rate: number): Run {
  const run = runOver(distance, Math.min(pace, most), Math.min(wanted, most), rate);
  return { seconds: seconds + Math.min(seconds, brakingDelay(pace, most, rate)) + run.seconds, pace: run.pace };
}
