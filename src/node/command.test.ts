import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { flagWith } from '../core/present/results/command-line';
import { runAnalyse } from './command';
import { analyse, openCampaign } from './library';

const INDOOR = 'public/examples/thesis-indoor';

async function run(...args) {
  const [log, error] = ['log', 'error'].map((name) =>
    vi.spyOn(console, name).mockImplementation(() => {}),
  );
  const status = await runAnalyse(args);
  const [stdout, stderr] = [log, error].map(({ mock }) => mock.calls.join('\n'));
  vi.restoreAllMocks();
  return { status, stdout, stderr };
}

function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'baliza-out-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A ranging table with an exact exponent for each condition. */
function rangingFile(exponents) {
  const rows = Object.entries(exponents).flatMap(([condition, exponent]) =>
    [1, 2, 4, 8, 16].map((m) => `"${condition}",${m},${-40 - 10 * exponent * Math.log10(m)}`),
  );
  const path = join(temporaryFolder(), 'powers.csv');
  writeFileSync(path, ['condition,distance,rssi', ...rows].join('\n'));
  return path;
}

it('prints what the library gives, under the same settings', async () => {
  const { stdout } = await run('--json', '--set', 'landmarc.k=2', INDOOR);
  expect(JSON.parse(stdout)).toEqual(
    await analyse(await openCampaign(INDOOR), { settings: { 'landmarc.k': 2 } }),
  );
});

it('writes the report, and a sweep whose best value is labelled as picked', async () => {
  const out = temporaryFolder();
  const { status, stdout } = await run(
    INDOOR,
    '--set',
    'method=landmarc',
    '--sweep',
    'k',
    '--out',
    out,
  );
  const names = readdirSync(out);
  expect([status, stdout]).toEqual([0, expect.stringContaining(`Wrote ${names.length} files`)]);
  expect(new Set(names.map((name) => name.split('.').pop()))).toEqual(
    new Set(['html', 'svg', 'tex', 'csv']),
  );
  const sweep = names.find((name) => name.includes('against-neighbours'));
  expect(readFileSync(join(out, sweep), 'utf8')).toContain('picked on the test points');
});

it('gives each condition its own folder, and a report that names it', async () => {
  const out = temporaryFolder();
  await run(rangingFile({ '-4 dBm': 2, '4 dBm': 3, '4 dBm!': 2.5 }), '--out', out);
  const reportIn = (folder) => readFileSync(join(out, folder, 'powers-report.html'), 'utf8');
  expect(reportIn('powers-minus-4-dBm')).toContain('Fit on log distance: -4 dBm.');
  expect(reportIn('powers-4-dBm')).toContain('from 5 readings of 4 dBm.');
  expect(reportIn('powers-4-dBm (2)')).toContain('from 5 readings of 4 dBm!.');
});

it('keeps the conditions that are named, commas and minus signs included', async () => {
  const path = rangingFile({ 'BLE, 0 dBm': 2, '-4 dBm': 3, Zigbee: 2.5 });
  const flags = ['BLE, 0 dBm', '-4 dBm'].flatMap((name) => flagWith('--condition', name));
  const { stdout } = await run(path, ...flags);
  expect(stdout.match(/^== .* ==$/gm)).toEqual([
    '== powers, BLE, 0 dBm ==',
    '== powers, -4 dBm ==',
    '== Comparison ==',
  ]);
});

it.each([
  [['--json', '--condition', 'BLE', INDOOR], 2, 'Leave out --condition'],
  [['--json', '--sweep', 'anchors', INDOOR], 2, '--sweep does nothing here without --out'],
  [['--measure', 'median', INDOOR], 2, '--measure shapes a comparison'],
  [[], 2, 'Give at least one file'],
  [['--fast', INDOOR], 2, '--fast'],
  [['--set', 'folds=1', INDOOR], 2, 'folds cannot be “1”'],
  [['--sweep', 'k', INDOOR], 2, 'It takes: anchors'],
  [['--methods', 'magic', 'public/examples/thesis-outdoor'], 2, 'least-squares'],
  [['--set', 'method=two-ray', INDOOR], 1, 'no ranging campaign'],
  [['nowhere'], 1, 'nowhere'],
  [['--estimates', 'LICENSE', INDOOR], 1, 'LICENSE'],
])('refuses %j with %i', async (args, status, cause) => {
  expect(await run(...args)).toEqual({
    status,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});
