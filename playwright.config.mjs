import { defineConfig } from '@playwright/test';
import { findBrowser, findShell, QUIET_BROWSER } from './scripts/browser.mjs';

export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  // Generous on purpose: no test measures speed.
  timeout: 180_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    actionTimeout: 20_000,
    viewport: { width: 1280, height: 900 },
    launchOptions: { executablePath: findShell() ?? findBrowser(), args: QUIET_BROWSER },
  },
});
