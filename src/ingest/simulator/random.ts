export interface Random {
  /** From 0 up to 1. */
  uniform(): number;
  /** With mean 0 and standard deviation 1. */
  normal(): number;
}

/** A repeatable sequence, from the Lehmer generator with multiplier 48271. */
export function seededRandom(seed: number): Random {
  const modulus = 2 ** 31 - 1;
  let state = 1 + ((Math.abs(Math.trunc(seed)) * 104_729) % (modulus - 1));
  const uniform = (): number => {
    state = (state * 48_271) % modulus;
    return state / modulus;
  };
  uniform();
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}
