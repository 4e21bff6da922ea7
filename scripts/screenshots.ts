// Remakes the pictures in docs/images from the built app.
import type { AddressInfo } from 'node:net';
import { chromium } from '@playwright/test';
import { findBrowser } from './find-program';
import { serve } from './server.js';

const server = await serve('dist', 0);
const browser = await chromium.launch({ executablePath: findBrowser() });
const page = await browser.newPage({ viewport: { width: 1366, height: 800 } });
await page.goto(`http://localhost:${(server.address() as AddressInfo).port}/`);
await page.getByRole('button', { name: /^Thesis, indoors/ }).click();
await page.getByRole('img', { name: /^Plan/ }).waitFor();
await page.screenshot({ path: 'docs/images/analyse.png' });
await browser.close();
server.close();
