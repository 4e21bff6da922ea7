import { svelte } from '@sveltejs/vite-plugin-svelte';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig } from 'vitest/config';
import { CONTENT_POLICY } from './scripts/content-policy.js';
import { manualPlugin } from './scripts/manual.js';
import { STORE_PICTURES } from './scripts/pictures.js';

/** These run the firmware in a simulator, one instruction or one millisecond at a time. */
const SLOW_TESTS = ['scripts/firmware/**/*.test.ts', 'scripts/kit/network.test.ts'];

export default defineConfig({
  // Relative addresses let the build run under any sub-path.
  base: './',
  build: {
    assetsInlineLimit: 0,
    license: { fileName: 'licences.md' },
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
  worker: { format: 'es' },
  plugins: [
    svelte(),
    manualPlugin(),
    {
      name: 'content-policy',
      // The development server needs inline styles and a socket.
      apply: 'build',
      transformIndexHtml: () => [
        {
          tag: 'meta',
          attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_POLICY },
          injectTo: 'head-prepend',
        },
      ],
    },
    VitePWA({
      // An automatic reload would cut a recording short.
      registerType: 'prompt',
      workbox: {
        globPatterns: ['**/*.{js,css,html,svg,png,woff2,csv,hex,py}'],
        clientsClaim: true,
      },
      manifest: {
        name: 'Baliza',
        short_name: 'Baliza',
        description: 'RSSI ranging and positioning for wireless sensor networks',
        theme_color: '#0b5cad',
        background_color: '#f5f6f8',
        display: 'standalone',
        file_handlers: [{ action: './', accept: { 'application/x-baliza': ['.baliza'] } }],
        // A second window could not use the boards that the first has open.
        launch_handler: { client_mode: 'focus-existing' },
        icons: [
          { src: 'icons/192.png', sizes: '192x192', type: 'image/png' },
          { src: 'icons/512.png', sizes: '512x512', type: 'image/png' },
          { src: 'icons/maskable.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
        ],
        screenshots: Object.entries(STORE_PICTURES).map(([name, { label, width, height }]) => ({
          src: `screenshots/${name}.png`,
          sizes: `${width}x${height}`,
          type: 'image/png',
          form_factor: width > height ? 'wide' : 'narrow',
          label,
        })),
      },
    }),
  ],
  test: {
    testTimeout: 60_000,
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    projects: [
      // The core touches no global state, so its test files can share their loaded modules.
      { extends: true, test: { name: 'core', include: ['src/core/**/*.test.ts'], isolate: false } },
      {
        extends: true,
        test: {
          name: 'isolated',
          include: ['{src,scripts}/**/*.test.ts'],
          exclude: ['src/core/**', ...SLOW_TESTS],
        },
      },
      { extends: true, test: { name: 'slow', include: SLOW_TESTS } },
    ],
  },
});
