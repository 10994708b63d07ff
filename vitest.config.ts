import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const LONGEST = ['trials.test', 'e2e/review', 'e2e/fleet', 'faults'];

/** A long file that starts last leaves the other workers idle. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isShort = ({ moduleId }: TestSpecification): number =>
      Number(!LONGEST.some((name) => moduleId.includes(name)));
    return (await super.sort(files)).sort((one, other) => isShort(one) - isShort(other));
  }
}

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts', 'test/support/priority.ts', 'test/support/close-browser.ts'],
    globalSetup: ['test/support/announce.ts', 'test/support/run-folder.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 3,
    sequence: { sequencer: LongestFirst },
    // Node loads the product itself, once for each worker. Through Vite's module runner the monitor is three times slower.
    isolate: false,
    execArgv: ['--no-allocation-site-pretenuring', '--max-semi-space-size=32', '--import', '@oxc-node/core/register'],
    server: { deps: { external: [/\/src\/(core|ingest|store|server|cli)\//] } },
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
  },
});
