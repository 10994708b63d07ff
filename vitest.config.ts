import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts', 'test/support/priority.ts', 'test/support/close-browser.ts'],
    globalSetup: ['test/support/announce.ts', 'test/support/run-folder.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: 3,
    // Node loads the product itself, once for each worker. Through Vite's module runner the monitor is three times slower.
    isolate: false,
    execArgv: ['--import', '@oxc-node/core/register'],
    server: { deps: { external: [/\/src\/(core|ingest|store|server|cli)\//] } },
    expect: { requireAssertions: true, poll: { timeout: 15_000 } },
  },
});
