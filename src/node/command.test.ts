import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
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

it('prints what the library gives, under the same settings', async () => {
  const { stdout } = await run('--json', '--set', 'landmarc.k=2', INDOOR);
  expect(JSON.parse(stdout)).toEqual(
    await analyse(await openCampaign(INDOOR), { settings: { 'landmarc.k': 2 } }),
  );
});

it('writes the report, and a sweep whose best value is labelled as picked', async () => {
  const out = mkdtempSync(join(tmpdir(), 'baliza-out-'));
  onTestFinished(() => rmSync(out, { recursive: true }));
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

it.each([
  [[], 2, 'Give at least one file'],
  [['--fast', INDOOR], 2, '--fast'],
  [['--set', 'folds=1', INDOOR], 2, 'folds cannot be “1”'],
  [['--sweep', 'k', INDOOR], 2, 'It takes: anchors'],
  [['--methods', 'magic', 'public/examples/thesis-outdoor'], 2, 'least-squares'],
  [['nowhere'], 1, 'nowhere'],
  [['--estimates', 'LICENSE', INDOOR], 1, 'LICENSE'],
])('refuses %j with %i', async (args, status, cause) => {
  expect(await run(...args)).toEqual({
    status,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});
