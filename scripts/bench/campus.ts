// UJIIndoorLoc, beside a script that uses scikit-learn and pandas.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { locatorOf } from '../../src/core/analysis/locating/methods/method-table';
import { sorensen } from '../../src/core/analysis/locating/methods/sorensen';
import { planDistanceM } from '../../src/core/maths/geometry/position';
import { mean } from '../../src/core/maths/statistics';
import { button, residentMB, withPage, withSite } from './browser/session';
import type { Benchmark, Figure } from './harness/benchmark';
import { race } from './harness/race';
import { datasetFolder, siteIn } from './public-site';

/** Debian's packages are for its own Python, which another on the path may hide. */
const PYTHON = '/usr/bin/python3';
const TARGET_SPEED_UP = 10;
const SAME_ERROR_M = 0.05;
const MAX_MB = 600;

interface PeerRun {
  searchS: number;
  wholeS: number;
  errorM: number;
}

function runPeer(zipPath: string): PeerRun | null {
  const startMs = performance.now();
  const { status, stdout } = spawnSync(PYTHON, ['scripts/bench/campus_peer.py', zipPath], {
    encoding: 'utf8',
  });
  if (status === 0) return { ...JSON.parse(stdout), wholeS: (performance.now() - startMs) / 1000 };
  console.error('Not measured: the campus needs Debian’s python3-sklearn and python3-pandas.');
  return null;
}

async function searchFigure(zipPath: string, peer: PeerRun): Promise<Figure> {
  const { site, targets, truths } = await siteIn(zipPath);
  // A copy of the site has no index yet, so building that is timed too.
  const locateAll = (): ReturnType<ReturnType<typeof locatorOf>>[] =>
    targets.map(locatorOf(sorensen, { ...site }));
  const searchS = race({ locateAll }).locateAll / 1000;
  const errorM = mean(
    locateAll().map((fix, index) =>
      fix.ok ? planDistanceM(fix.value.position, truths[index]!) : NaN,
    ),
  )!;
  const speedUp = peer.searchS / searchS;
  return {
    work: 'The Sørensen search on `uji-campus-wifi`',
    target: `${TARGET_SPEED_UP} times as fast as scikit-learn’s brute-force \`braycurtis\`, with the same error`,
    measured: `${searchS.toFixed(2)} against ${peer.searchS.toFixed(1)} s: ${speedUp.toFixed(0)} times. Errors of ${errorM.toFixed(2)} and ${peer.errorM.toFixed(2)} m`,
    met: speedUp >= TARGET_SPEED_UP && Math.abs(errorM - peer.errorM) < SAME_ERROR_M,
  };
}

async function dropToScore(
  page: Page,
  zipPath: string,
): Promise<{ wholeS: number; peakMB: number }> {
  const startMs = performance.now();
  await page.locator('input[type=file]').setInputFiles(zipPath);
  await button(page, 'Import').click();
  // The files have some levels of 0 dBm, which the dialog stays open to report.
  await button(page, 'Go on').click();
  await page.getByRole('table', { name: 'Methods', exact: true }).waitFor();
  return { wholeS: (performance.now() - startMs) / 1000, peakMB: await residentMB(page, 'VmHWM') };
}

export const campus: Benchmark = {
  name: 'campus',
  async run(datasets) {
    const folder = datasetFolder(datasets, 'uji-campus-wifi');
    if (!folder) return [];
    const zipPath = join(folder, 'UJIIndoorLoc.zip');
    const peer = runPeer(zipPath);
    if (!peer) return [];
    const { wholeS, peakMB } = await withSite((site) =>
      withPage(site, 'campus', (page) => dropToScore(page, zipPath)),
    );
    return [
      await searchFigure(zipPath, peer),
      {
        work: 'From the drop of its zip to the default’s score',
        target: `Twice the time of that whole script, in under ${MAX_MB} MB`,
        measured: `${wholeS.toFixed(1)} against ${peer.wholeS.toFixed(1)} s, in ${peakMB.toFixed(0)} MB`,
        met: wholeS <= 2 * peer.wholeS && peakMB < MAX_MB,
      },
    ];
  },
};
