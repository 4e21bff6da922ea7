import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { surveyTables, tryImport } from '../src/core/testing/campaigns';
import { reportOn } from './evaluation-report';

function evaluate(...paths) {
  const { status, stdout, stderr } = spawnSync(`npm run -s evaluate -- ${paths.join(' ')}`, {
    shell: true,
    encoding: 'utf8',
  });
  return { status, stderr, report: stdout && JSON.parse(stdout) };
}

it('prints the ranging figures of a folder', () => {
  const { status, report } = evaluate('public/examples/thesis-outdoor');
  expect(status).toBe(0);
  expect(report).toMatchObject({ readings: 28, warnings: [], estimates: [], track: [] });
  expect(report.ranging[0]).toMatchObject({
    group: 'height 0 m',
    meanExponent: expect.closeTo(3.78, 3),
    meanExponentErrorM: expect.closeTo(1.176, 3),
    fittedExponent: expect.closeTo(3.697, 3),
    fittedReferenceDbm: expect.closeTo(-38.617, 3),
  });
});

it('prints an estimate for each point of some files', () => {
  const { report } = evaluate(
    ...['samples', 'anchors'].map((name) => `public/examples/thesis-indoor/${name}.csv`),
  );
  const estimates = report.estimates.filter(({ method }) => method === 'wcl');
  expect([report.readings, report.ranging, estimates.length]).toEqual([168, [], 14]);
  expect(estimates[0]).toMatchObject({
    point: 'R1 to R2 at 1 m',
    x: expect.closeTo(0.974, 3),
    y: expect.closeTo(1.315, 3),
  });
});

it.each([
  ['LICENSE', 'lacks the columns'],
  ['nowhere', 'does not exist'],
])('refuses %s on standard error', (path, cause) => {
  expect(evaluate(path)).toEqual({ status: 1, report: '', stderr: expect.stringContaining(cause) });
});

const SAMPLES = 'src/core/testing/files';

it.each(Object.entries(JSON.parse(readFileSync(`${SAMPLES}/expected.json`, 'utf8'))))(
  'gives the expected result for %s',
  async (name, { readings, meanRssiDbm, refused }) => {
    const outcome = await tryImport({ [name]: readFileSync(`${SAMPLES}/${name}`) });
    if (refused) return expect(outcome.problem.message).toContain('no RSSI');
    expect(reportOn(outcome.value)).toMatchObject({
      readings,
      meanRssiDbm: expect.closeTo(meanRssiDbm, 3),
    });
  },
);

it('averages rows, whether they are packets or summaries', async () => {
  const { value } = await tryImport({
    'r.csv': 'distance,samples,rssi\n1,1000,-40\n2,,-50\n2,,-60\n2,,5',
  });
  expect(reportOn(value)).toMatchObject({ readings: 3, meanRssiDbm: -50 });
});

it('leaves the calibration points out when there is a track', async () => {
  const tables = surveyTables({ roleOf: () => 'calibration' });
  const pointsOf = async (files) =>
    new Set(reportOn((await tryImport(files)).value).estimates.map(({ point }) => point)).size;
  expect(await pointsOf(tables)).toBe(6);
  expect(await pointsOf({ ...tables, 'walk.csv': 'time,anchor,rssi\n0,A,-60' })).toBe(0);
});

it('prints a fix for each whole second of a track’s own time', async () => {
  const rows = [100.4, 101.2, 102, 102.6].flatMap((time) =>
    [...'ABCD'].map((anchor) => `${time},5,5,${anchor},-61`),
  );
  const { value } = await tryImport({
    ...surveyTables(),
    'walk.csv': ['time,x,y,anchor,rssi', ...rows].join('\n'),
  });
  expect(reportOn(value).track).toMatchObject(
    [101, 102].map((time) => ({
      time,
      track: 'walk',
      x: expect.closeTo(5, 0),
      y: expect.closeTo(5, 0),
      inRegion95: true,
    })),
  );
});
