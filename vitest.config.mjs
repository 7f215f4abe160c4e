import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    include: ['lib/**/*.test.ts', 'test/**/*.test.ts'],
    globalSetup: ['test/support/global-postgres.mjs'],
    setupFiles: ['test/support/seed.ts'],
    // The default leaves one core idle, which of two is half.
    maxWorkers: '100%',
    // No test mocks a module, so a worker loads each once.
    isolate: false,
    chaiConfig: { truncateThreshold: 300 },
    // Generous on purpose: no test measures speed, and some start real processes.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
