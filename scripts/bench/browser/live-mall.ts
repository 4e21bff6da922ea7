// Live in a real mall. A fake port prints the scans of its longest test walk, as they were heard.
import { join } from 'node:path';
import { greatest, rollups } from 'd3-array';
import { followedTracks } from '../../../src/core/analysis/scoring/replay';
import type { CampaignData } from '../../../src/core/campaign/recording';
import { importPaths } from '../../input-files';
import type { Benchmark } from '../harness/benchmark';
import { datasetFolder } from '../harness/datasets';
import { delaysOf } from './live';
import { button, goTo, withPage, withSite } from './session';

const SCAN_PERIOD_MS = 2000;
const TABLES = ['track.csv', 'waypoints.csv', 'motion.csv'];

function scansOf({ recordings, readings }: CampaignData): string[] {
  const walk = greatest(followedTracks(recordings), ({ waypoints }) => waypoints!.at(-1)!.timeMs)!;
  const { link, level, timeMs } = readings.get(walk.id)!;
  const lineOf = (index: number): string =>
    `sender=${walk.links[link[index]!]!.receiver} rssi=${level[index]}\n`;
  const scans = rollups(
    level.keys(),
    (indexes) => indexes.map(lineOf).join(''),
    (index) => timeMs![index],
  );
  return scans.map(([, text]) => text);
}

function fakeScanner(scans: string[]): string {
  return `
  const scans = ${JSON.stringify(scans)};
  let sent = 0;
  const start = (feed) =>
    setInterval(() => feed.enqueue(new TextEncoder().encode(scans[sent++ % scans.length])), ${SCAN_PERIOD_MS});
  navigator.serial.requestPort = async () => ({
    getInfo: () => ({}),
    async open() { this.readable = new ReadableStream({ start }); },
    async setSignals() {},
    async close() {},
  });`;
}

export const LIVE_MALL: Benchmark = {
  name: 'live-mall',
  async run(datasets) {
    const folder = datasetFolder(datasets, 'hangzhou-mall-wifi');
    if (!folder) return [];
    const data = (await importPaths([folder])).campaigns[0]!;
    return withSite((site) =>
      withPage(
        site,
        'live-mall',
        async (page) => {
          await page
            .locator('input[type=file]')
            .setInputFiles(TABLES.map((name) => join(folder, name)));
          await page.getByText('readings in 199 tracks').waitFor();
          await button(page, 'Import').click();
          await goTo(page, 'Set up');
          await button(page, 'Connect a board').click();
          await page.getByRole('region', { name: 'Boards' }).getByText('dBm').waitFor();
          await goTo(page, 'Live');
          await page.locator('[data-heard-ms]').waitFor();
          return [
            await delaysOf(
              page,
              `a scanner among the mall’s ${data.campaign.anchors.length} anchors`,
            ),
          ];
        },
        fakeScanner(scansOf(data)),
      ),
    );
  },
};
