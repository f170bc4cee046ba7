import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    globalSetup: ['test/e2e/support/global-setup.ts'],
    reporters: ['default', './test/support/tally-reporter.ts'],
    // The default leaves a core idle, which is half of a small machine. A site build needs up to 2 GB.
    maxWorkers: Math.min(availableParallelism(), 4),
    testTimeout: 120_000,
    expect: { poll: { timeout: 15_000 } },
    hookTimeout: 600_000,
  },
});
