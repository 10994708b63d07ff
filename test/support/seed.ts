import fc from 'fast-check';

// FUZZ_RUNS and FUZZ_SEED turn the quick, repeatable property tests into a long search.
fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 200) });
