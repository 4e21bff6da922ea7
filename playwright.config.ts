import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/find-program';

export default defineConfig({
  testDir: 'e2e',
  // The boards send in real time, and a second browser would starve them on a small machine.
  workers: 1,
  timeout: 240_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    launchOptions: { executablePath: findBrowser() },
    viewport: { width: 1366, height: 768 },
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
  },
});
