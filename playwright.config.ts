import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/find-program';

/** Chromium obeys only the last `--disable-features`, so Playwright's own are repeated here. */
const PLAYWRIGHT_DISABLED_FEATURES = [
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'SuppressFullscreenFromUnfocusedView',
  'TcpPortRandomizationWin',
  'ThirdPartyStoragePartitioning',
];
/** Each new window loads the address bar's pop-ups as web pages, at over a second of CPU time. */
const ADDRESS_BAR_FEATURES = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup'];
const DISABLED_FEATURES = [...PLAYWRIGHT_DISABLED_FEATURES, ...ADDRESS_BAR_FEATURES];

/** Long runs, and the variations on each screen's main path. The pattern also sees file names. */
const SLOW = /@slow|faults-\S+\.spec|journeys\.spec/;
/** Tests that put a bound on real time, or that rebuild `dist`, which the others are served from. */
const ALONE = /@alone/;

export default defineConfig({
  testDir: 'e2e',
  projects: [
    { name: 'quick', grepInvert: [SLOW, ALONE] },
    { name: 'slow', grep: SLOW, grepInvert: ALONE },
    { name: 'alone', grep: ALONE },
  ],
  // One worker is safe for any choice of tests. The npm scripts ask for two where they can.
  workers: 1,
  fullyParallel: true,
  timeout: 240_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    launchOptions: {
      executablePath: findBrowser(),
      args: [
        `--disable-features=${DISABLED_FEATURES.join(',')}`,
        // Baliza has no WebGL, and drawing on the CPU is cheaper than emulating a GPU on it.
        '--disable-gpu',
        '--disable-software-rasterizer',
      ],
    },
    viewport: { width: 1366, height: 768 },
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
  },
});
